programs = ['syntax', 'moments', 'verdicts']
helpers = files('../compare/pairs.c')
