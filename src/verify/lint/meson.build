sources += files(
  'animation.c',
  'attributes.c',
  'case.c',
  'css.c',
  'deviations.c',
  'ink.c',
  'lint.c',
  'references.c',
  'refusals.c',
  'repairs.c',
  'visible.c',
)
