sources += files('check.c', 'evidence.c', 'floats.c', 'jump.c', 'proof.c', 'verifier.c')
subdir('geometry')
subdir('compare')
subdir('lint')
