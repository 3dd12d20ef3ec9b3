sources += files('check-findings.c', 'side.c')
