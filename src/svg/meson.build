sources += files(
  'attribute.c',
  'element.c',
)
