sources = files(
  'address.c',
  'buffered.c',
  'connector.c',
  'datagram.c',
  'listener.c',
  'network.c',
  'starvation.c',
  'stream.c',
  'waiting.c',
  'watch.c',
)

if get_option('examples')
  sources += files('examples.c')
  test_args = ['-DEXAMPLES_FOLDER="' + meson.project_build_root() / 'examples' + '"']
endif
