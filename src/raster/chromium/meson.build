sources += files('chromium.c', 'devtools.c', 'presentation.c')
sources += import('gnome').compile_resources(
  'chromium-resources',
  'resources.xml',
  c_name: 'sp_chromium',
  extra_args: ['--internal'],
)[0]
