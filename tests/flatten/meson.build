programs = ['cases', 'labels', 'outlines', 'path', 'random', 'shared', 'strokes']
helpers = files('rewriting.c')
