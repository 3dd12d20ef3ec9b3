sources += files('check-findings.c', 'side.c')
sources += files('../witness.c')
