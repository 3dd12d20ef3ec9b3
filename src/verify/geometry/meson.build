sources += files(
  'distance.c',
  'effects.c',
  'filter.c',
  'difference.c',
  'geometry.c',
  'leaves.c',
  'outline.c',
  'paint.c',
  'region.c',
  'stroke.c',
  'trace.c',
)
