# Each target is a test that replays inputs/NAME, and with clang also a fuzzer for tools/fuzz.
targets = ['transform-list', 'path-data', 'length', 'color', 'timing', 'animation', 'css', 'xml', 'baseline', 'document']
targets += 'settings'
targets += 'views'
programs = targets
helpers = files('replay.c')

if cc.get_id() == 'clang'
  foreach name : targets
    executable(
      'fuzzer-' + name,
      [name + '.c', name == 'document' ? 'mutate.c' : []],
      dependencies: core_dep,
      link_args: '-fsanitize=fuzzer',
      build_by_default: false,
    )
  endforeach
endif
