white_box = true
each_backend = false
sources = files(
  'growth.c',
  'handles.c',
  'runq.c',
  'status.c',
  'wheel.c',
)
if host_machine.system() != 'darwin'
  sources += files('steady_state.c')
  test_link_args = ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc']
endif
