subdir('chromium')
sources += files('command.c', 'table.c', 'diff.c', 'language.c', 'librsvg.c', 'picture.c', 'png.c', 'reference.c')
