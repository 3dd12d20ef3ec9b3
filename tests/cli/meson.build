# These tests drive the built command from Python, whose library has the parsers and the terminal.
foreach name : [
  'commands', 'reference', 'walkthrough',
  'batch',
  'workers',
  'terminal',
  'baseline',
  'shards',
  'settings',
  'surroundings',
  'choosing',
  'annotations',
  'normalize',
  'exec',
  'reduce',
  'recipes',
]
  test(name, python, args: files('test_' + name + '.py'), suite: 'cli', kwargs: script_test)
endforeach

test(
  'workers-posix',
  find_program('env'),
  args: ['SVGPROOF=' + svgproof_posix.full_path(), python.full_path(), files('test_workers.py')],
  suite: 'cli',
  kwargs: script_test + {'depends': svgproof_posix},
)
