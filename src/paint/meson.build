sources += files('clip.c', 'confine.c', 'paint.c', 'shape.c', 'source.c')
subdir('filter')
