core_sources += files('backend.c', 'epoll.c')

if host_machine.system() == 'linux'
  core_args += '-DHAVE_EPOLL'
endif
