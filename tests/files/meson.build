sources = files(
  'descriptors.c',
  'exec.c',
  'file.c',
  'file_failure.c',
  'file_waits.c',
  'helpers.c',
  'process.c',
  'signals.c',
  'ticker.c',
  'waits.c',
)
