core_sources += files('backend.c', 'claims.c', 'epoll.c', 'kqueue.c', 'libuv.c', 'simulated.c')

if host_machine.system() == 'linux'
  core_args += '-DHAVE_EPOLL'
  # An emulation, good for testing the kqueue back end where no kernel has the real thing.
  libkqueue = dependency('libkqueue', method: 'pkg-config', required: false)
  if libkqueue.found()
    core_args += '-DHAVE_KQUEUE'
    core_deps += libkqueue
  endif
else
  core_args += '-DHAVE_KQUEUE'
endif

libuv = dependency('libuv', version: '>= 1.20', required: get_option('libuv'))
if libuv.found()
  core_args += '-DHAVE_LIBUV'
  core_deps += libuv
endif
