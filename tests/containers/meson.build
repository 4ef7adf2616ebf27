each_backend = false
white_box = true
sources = files(
  'map.c',
  'map_model.c',
  'map_shared.c',
  'map_table.c',
  'sort.c',
  'sort_hostile.c',
  'sort_network.c',
)
if cc.has_link_argument('-Wl,--wrap=malloc')
  sources += files('allocation.c')
  test_link_args += ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=madvise']
endif
