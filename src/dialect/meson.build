sources += files('deviation.c', 'librsvg.c')
