sources += files(
  'css-to-attribute.c',
  'decompose.c',
  'desugar.c',
  'drop-identity.c',
  'explicit-pivot.c',
  'lists.c',
  'matrix.c',
  'merge-pivot.c',
  'refold.c',
)
