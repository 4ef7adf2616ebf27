core_sources += files('signals.c', 'ticker.c')
core_sources += files('read_ahead.c', 'readiness.c', 'socket_stream.c', 'stream.c')
core_sources += files('address.c', 'connector.c', 'datagram.c', 'endpoint.c', 'listener.c', 'lookup.c')
