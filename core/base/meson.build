core_sources += files('lock.c', 'object.c', 'status.c', 'text.c')
