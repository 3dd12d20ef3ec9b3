<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/svgproof/chromium">
    <file>present.js</file>
  </gresource>
</gresources>
