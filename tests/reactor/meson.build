white_box = true
sources = files('fixture.c', 'kqueue_event.c', 'lifetime.c', 'readiness.c', 'waiting.c')
