sources += files('box.c', 'floats.c', 'matrix.c', 'path-builder.c', 'path.c', 'pen.c', 'segment.c')
