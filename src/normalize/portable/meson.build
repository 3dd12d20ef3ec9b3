sources += files(
  'boxes.c',
  'clips.c',
  'cut-input.c',
  'drawing.c',
  'misread-definition.c',
  'portable.c',
  'repair.c',
  'structure.c',
  'style.c',
  'transforms.c',
  'viewports.c',
)
