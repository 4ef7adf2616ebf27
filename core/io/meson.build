core_sources += files('signals.c', 'ticker.c')
core_sources += files('read_ahead.c', 'readiness.c', 'socket_stream.c', 'stream.c')
core_sources += files('address.c', 'connector.c', 'datagram.c', 'endpoint.c', 'listener.c', 'lookup.c')
core_sources += files('file.c', 'file_job.c', 'file_open.c', 'file_stream.c', 'foreign.c', 'pipe.c', 'process.c', 'tap.c')
