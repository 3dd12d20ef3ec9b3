test_env = environment({
  'SVGPROOF': svgproof_exe.full_path(),
  'SVGPROOF_SOURCE_DIR': meson.project_source_root(),
  'SVGPROOF_SHARED_DIR': meson.project_source_root() / '..' / 'shared',
  'FONTCONFIG_FILE': meson.current_source_dir() / 'fonts.conf',
  'SVGPROOF_ALIKE': meson.current_build_dir() / 'faults' / 'alike-files',
  'G_SLICE': 'always-malloc',
  'PYTHONPATH': meson.current_source_dir() / 'cli',
  'PYTHONDONTWRITEBYTECODE': '1',
})

python = find_program('python3')
script_test = {'protocol': 'tap', 'env': test_env, 'depends': svgproof_exe, 'timeout': 600}

support = static_library('support', ['support.c', 'alike.c'], dependencies: core_dep)
support_dep = declare_dependency(
  link_with: support,
  dependencies: core_dep,
  include_directories: include_directories('.'),
)

# The same command with the POSIX fallbacks. Its own system.c takes the place of the core's.
svgproof_posix = executable(
  'cli-posix',
  system_source,
  objects: svgproof_exe.extract_all_objects(recursive: false),
  c_args: '-DSP_POSIX_ONLY=',
  dependencies: core_dep,
)

# A folder sets `programs` to the names of its GLib test programs, each NAME.c, and `helpers` to
# the sources that they share. It may declare other tests itself.
foreach folder : [
  'geometry',
  'syntax',
  'document',
  'style',
  'scene',
  'animation',
  'normalize',
  'flatten',
  'paint',
  'verify',
  'compare',
  'views',
  'lint',
  'tables',
  'report',
  'cli',
  'input',
  'api',
  'install',
  'source',
  'layout',
  'corpus',
  'faults',
  'fuzz',
]
  programs = []
  helpers = []
  subdir(folder)
  foreach name : programs
    program = executable(
      folder + '-' + name,
      [folder / name + '.c', helpers],
      dependencies: support_dep,
    )
    test(name, program, suite: folder, protocol: 'tap', env: test_env, timeout: 600)
  endforeach
endforeach
