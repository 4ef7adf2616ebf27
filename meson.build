project(
  'mainspring',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla', '-Wundef'),
  language: 'c',
)

public_includes = include_directories('abi/include')
core_includes = include_directories('abi/include', 'core')
threads = dependency('threads')

# Each folder adds to these.
core_sources = []
core_args = []
core_deps = [threads]

foreach folder : ['base', 'os', 'reactor', 'sched', 'sync', 'io', 'containers']
  subdir('core' / folder)
endforeach
subdir('abi')
if get_option('lua')
  subdir('bindings/swig')
endif

foreach folder : ['examples', 'tests', 'bench']
  if get_option(folder)
    subdir(folder)
  endif
endforeach
if get_option('python')
  subdir('bindings/python')
endif

# Built only when ./dev verify asks. It wraps the symbols of glibc.
if get_option('tests') and cc.get_define('__GLIBC__', prefix: '#include <stdio.h>') != ''
  subdir('verify/faults')
  subdir('verify/sanitizers')
endif
