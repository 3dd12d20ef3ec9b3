programs = ['areas', 'culprits', 'verdicts', 'folders', 'traps']
helpers = files('pairs.c', '../input/run.c', '../document/helpers.c')
