core_sources += files('clock.c', 'host.c')
