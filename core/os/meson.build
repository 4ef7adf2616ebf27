core_sources += files('clock.c', 'host.c')
core_sources += files('beacon.c', 'cgroup.c', 'error.c', 'futex.c', 'processors.c', 'thread.c')
core_sources += files('coroutine.c', 'guard.c', 'stack.c', 'switch.c')
core_sources += files('catcher.c')
