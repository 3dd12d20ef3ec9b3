sources += files(
  'attributes.c',
  'case.c',
  'css.c',
  'deviations.c',
  'ink.c',
  'lint.c',
  'references.c',
  'repairs.c',
  'visible.c',
)
