sources += files(
  'arena.c',
  'child.c',
  'error.c',
  'path.c',
  'scratch.c',
  'supervision.c',
  'tool.c',
)
system_source = files('system.c')
sources += system_source

# What system.c may use beyond POSIX. Each has a fallback there.
system = configuration_data()
foreach symbol : [
  ['sched.h', 'sched_getaffinity'],
  ['sys/prctl.h', 'PR_SET_PDEATHSIG'],
  ['sys/socket.h', 'SOCK_CLOEXEC'],
  ['sys/mman.h', 'MAP_ANONYMOUS'],
  ['sys/ioctl.h', 'TIOCGWINSZ'],
]
  found = cc.has_header_symbol(symbol[0], symbol[1], args: '-D_GNU_SOURCE')
  system.set('HAVE_' + symbol[1].to_upper(), found)
endforeach
system.set('HAVE_PROC_STATM', host_machine.system() == 'linux')
has_peak = cc.has_member('struct rusage', 'ru_maxrss', prefix: '#include <sys/resource.h>')
system.set('HAVE_RU_MAXRSS', has_peak)
system.set('RU_MAXRSS_BYTES', host_machine.system() == 'darwin' ? 1 : 1024)
system.set('SP_POSIX_ONLY', get_option('posix_only'))
configure_file(output: 'system-config.h', configuration: system)
