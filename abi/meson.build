# A topic is a public header and the file that exports its functions.
topics = [
  'address',
  'base',
  'channel',
  'context',
  'datagram',
  'dump',
  'file',
  'local',
  'map',
  'mutex',
  'pipe',
  'port',
  'process',
  'promise',
  'protected',
  'queue',
  'runtime',
  'scope',
  'semaphore',
  'signal',
  'simulation',
  'socket',
  'sort',
  'stream',
  'task',
  'ticker',
  'ticket_lock',
  'time',
  'transaction',
  'watch',
]

abi_sources = files('args.c')
public_headers = []
foreach topic : topics
  abi_sources += files(topic + '.c')
  public_headers += files('include/mainspring' / topic + '.h')
endforeach

version_script = files('mainspring.map')
link_args = []
if host_machine.system() != 'darwin'
  # Never unloaded: workers may still be on their way out after the last call has returned.
  link_args += ['-Wl,--version-script=' + meson.current_source_dir() / 'mainspring.map', '-Wl,-z,nodelete']
endif

libmainspring = shared_library(
  'mainspring',
  core_sources + abi_sources,
  include_directories: core_includes,
  c_args: core_args + cc.get_supported_arguments('-fno-semantic-interposition', '-fno-plt'),
  dependencies: core_deps,
  gnu_symbol_visibility: 'hidden',
  link_args: link_args,
  link_depends: version_script,
  version: meson.project_version(),
  soversion: 0,
  install: true,
)
mainspring = declare_dependency(link_with: libmainspring, include_directories: public_includes)
meson.override_dependency('mainspring', mainspring)

install_headers('include/mainspring.h')
install_headers(public_headers, subdir: 'mainspring')
import('pkgconfig').generate(libmainspring, name: 'mainspring', description: 'An asynchronous runtime')
