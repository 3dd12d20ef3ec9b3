sources += files(
  'attribute.c',
  'element.c',
  'primitive-table.c',
  'primitive.c',
)
