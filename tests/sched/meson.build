sources = files(
  'blocking.c',
  'common.c',
  'contexts.c',
  'deadlock.c',
  'fibers.c',
  'hosted.c',
  'locals.c',
  'process.c',
  'scheduling.c',
  'scopes.c',
  'shutdown.c',
  'tasks.c',
)
