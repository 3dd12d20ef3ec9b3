programs = ['cases', 'path', 'random', 'shared', 'strokes']
helpers = files('rewriting.c')
