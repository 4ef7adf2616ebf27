if host_machine.system() == 'linux'
  executable('echoload', 'echoload.c')
  executable('floor_epoll', 'peers/floor_epoll.c')
  plain_libuv = dependency('libuv', required: get_option('libuv'))
  if plain_libuv.found()
    executable('floor_libuv', 'peers/floor_libuv.c', dependencies: plain_libuv)
  endif
endif

executable(
  'micro',
  files('micro/fibers.c', 'micro/futures.c', 'micro/micro.c', 'micro/workload.c'),
  dependencies: mainspring,
)
executable('scaling', files('micro/scaling.c', 'micro/workload.c'), dependencies: [mainspring, threads])
executable('sync', files('micro/sync.c', 'micro/workload.c'), dependencies: [mainspring, threads])
executable('transactions', 'transactions.c', dependencies: [mainspring, threads])
