sources += files(
  'conditions.c',
  'moments.c',
  'needs.c',
  'page.c',
  'parts.c',
  'references.c',
  'size.c',
  'stack.c',
  'stage.c',
  'table.c',
  'time.c',
  'timeline.c',
)
