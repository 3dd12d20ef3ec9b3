<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/svgproof/page">
    <file>index.html</file>
    <file>style.css</file>
    <file>chain.js</file>
    <file>contact.js</file>
    <file>detail.js</file>
    <file>dom.js</file>
    <file>filter.js</file>
    <file>list.js</file>
    <file>main.js</file>
    <file>model.js</file>
    <file>overview.js</file>
    <file>records.js</file>
    <file>source.js</file>
    <file>strip.js</file>
    <file>viewer.js</file>
  </gresource>
</gresources>
