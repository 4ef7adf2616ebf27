core_sources += files()
core_sources += files('signals.c', 'ticker.c')
