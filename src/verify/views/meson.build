sources += files('compare.c', 'log.c', 'losses.c', 'merger.c', 'prove.c')
