# These tests drive the built command from Python, whose library has the parsers and the terminal.
foreach name : [
  'commands',
  'batch',
  'workers',
  'terminal',
  'baseline',
  'shards',
  'settings',
]
  test(name, python, args: files('test_' + name + '.py'), suite: 'cli', kwargs: script_test)
endforeach
