sources += files(
  'dialect.c',
  'element.c',
  'extent.c',
  'functions.c',
  'graph.c',
  'picture.c',
  'strict.c',
  'values.c',
)
