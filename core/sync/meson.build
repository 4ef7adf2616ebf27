core_sources += files(
  'broadcast.c',
  'channel.c',
  'mutex.c',
  'promise.c',
  'queue.c',
  'ring.c',
  'semaphore.c',
  'ticket.c',
  'ticket_lock.c',
)

# Protected objects and transactions
core_sources += files('atomically.c', 'gate.c', 'protected.c', 'touch_log.c', 'transaction.c', 'variable.c')
