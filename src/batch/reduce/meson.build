sources += files('details.c', 'elements.c', 'reduce.c', 'search.c', 'segments.c')
