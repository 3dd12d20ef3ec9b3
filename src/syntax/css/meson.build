sources += files(
  'color-space.c',
  'color.c',
  'condition.c',
  'media.c',
  'numeric.c',
  'pseudo-class.c',
  'rule.c',
  'selector.c',
  'token.c',
  'transform.c',
)
