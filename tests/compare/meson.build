programs = ['areas', 'culprits', 'html', 'visible', 'verdicts', 'folders', 'traps']
helpers = files('pairs.c', '../input/run.c', '../document/helpers.c')
