sources += files(
  'chain.c',
  'css-removal.c',
  'digits.c',
  'guards.c',
  'ids.c',
  'queries.c',
  'rewrite.c',
  'selectors.c',
  'sensitivity.c',
  'sheets.c',
  'variation.c',
  'write.c',
)
