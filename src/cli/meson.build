svgproof_exe = executable(
  'svgproof',
  files(
    'batch.c',
    'call.c',
    'check.c',
    'compare.c',
    'ctm.c',
    'deviations.c',
    'lint.c',
    'main.c',
    'normalize.c',
    'options.c',
    'render.c',
    'report.c',
    'resize.c',
    'save.c',
    'settings.c',
    'views.c',
  ),
  dependencies: core_dep,
  install: true,
)
meson.override_find_program('svgproof', svgproof_exe)
