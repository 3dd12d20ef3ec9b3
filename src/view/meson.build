sources += files(
  'conditions.c',
  'needs.c',
  'page.c',
  'parts.c',
  'references.c',
  'size.c',
  'stage.c',
  'table.c',
)
