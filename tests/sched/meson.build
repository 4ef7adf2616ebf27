sources = files(
  'common.c',
  'contexts.c',
  'tasks.c',
)
