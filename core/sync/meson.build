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
