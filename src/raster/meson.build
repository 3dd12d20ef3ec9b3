sources += files('diff.c', 'language.c', 'librsvg.c', 'picture.c', 'png.c', 'reference.c')
