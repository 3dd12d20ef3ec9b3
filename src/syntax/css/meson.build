sources += files(
  'color-space.c',
  'color.c',
  'condition.c',
  'media.c',
  'easing.c',
  'numeric.c',
  'pseudo-class.c',
  'rule.c',
  'selector.c',
  'timing.c',
  'token.c',
  'transform.c',
)
