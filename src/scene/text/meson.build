sources += files(
  'characters.c',
  'decoration.c',
  'family.c',
  'outline.c',
  'placed.c',
  'position.c',
  'shaping.c',
  'text.c',
  'track.c',
  'web-font.c',
)
