libraries = [cc.find_library('m', required: false)]
foreach name, least : {
  'glib-2.0': '2.70',
  'gio-2.0': '2.70',
  'expat': '2.4.0',
  'cairo': '1.16',
  'pangocairo': '1.50',
  'gdk-pixbuf-2.0': '2.42',
  'librsvg-2.0': '2.54',
  'libpng': '1.6',
  'libwebp': '1.0',
  'json-glib-1.0': '1.6',
}
  libraries += dependency(name, version: '>= ' + least, include_type: 'system')
endforeach

configure_file(
  output: 'version.h',
  configuration: {'SP_VERSION': '"@0@"'.format(meson.project_version())},
)

# A folder includes only folders that stand before it in this file.
sources = []
foreach layer : [
  'base',
  'geometry',
  'syntax',
  'document',
  'svg',
  'dialect',
  'style',
  'animation',
  'scene',
  'view',
  'normalize',
  'paint',
  'raster',
  'verify',
  'report',
  'batch',
]
  subdir(layer)
endforeach

# The command and the tests link every symbol. The shared library shows only the public ones.
core = static_library(
  'svgproof-core',
  sources,
  dependencies: libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(
  link_with: core,
  dependencies: libraries,
  include_directories: include_directories('.'),
)

subdir('api')
subdir('cli')
