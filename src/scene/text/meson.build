sources += files('characters.c', 'family.c', 'outline.c', 'placed.c', 'position.c', 'shaping.c', 'text.c', 'track.c')
