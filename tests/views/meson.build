programs = ['declared', 'scenes', 'comparisons', 'passes']
helpers = files('../compare/pairs.c')
test('commands', python, args: files('test_commands.py'), suite: 'views', kwargs: script_test)
