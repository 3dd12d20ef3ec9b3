alike_files = executable(
  'alike-files',
  ['alike-files.c', '../alike.c'],
  include_directories: include_directories('..'),
  dependencies: libraries,
)

foreach topic : ['unknown', 'flatten', 'compare', 'librsvg', 'time', 'views']
  test(
    topic,
    python,
    args: [files('run'), topic],
    suite: 'faults',
    kwargs: script_test + {'depends': [svgproof_exe, alike_files]},
  )
endforeach
