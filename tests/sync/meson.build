sources = files(
  'broadcast.c',
  'callers.c',
  'channel.c',
  'crowd.c',
  'mutex.c',
  'promise.c',
  'queue.c',
  'queue_history.c',
  'release_race.c',
  'semaphore.c',
  'ticket_lock.c',
)
white_box = true
