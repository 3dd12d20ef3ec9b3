# Hooks for https://pre-commit.com. They run the svgproof that is installed; see docs/ci.md.
- id: svgproof-lint
  name: svgproof lint
  description: Warn of what librsvg draws unlike a browser, and of markup that is ignored.
  entry: svgproof lint --quiet
  language: system
  files: (?i)\.svgz?$
  # svgproof has workers of its own.
  require_serial: true

- id: svgproof-normalize
  name: svgproof normalize
  description: Rewrite SVG files in place, where the result is proven to draw the same.
  entry: svgproof normalize --in-place --quiet
  language: system
  files: (?i)\.svgz?$
  require_serial: true
