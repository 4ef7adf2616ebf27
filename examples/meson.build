test('ticker', executable('ticker', 'c/ticker.c', dependencies: mainspring), suite: 'examples')
foreach name : ['bank', 'sensor']
  test(name, executable(name, 'c' / name + '.c', dependencies: mainspring), suite: 'examples', timeout: 120)
endforeach

server = declare_dependency(
  link_with: static_library('server', 'c/server.c', include_directories: public_includes),
  include_directories: include_directories('c'),
  dependencies: [mainspring, threads],
)

echo = executable('echo', 'c/echo.c', dependencies: server)
echo_fibers = executable('echo_fibers', 'c/echo_fibers.c', dependencies: server)
demo = executable('demo', 'c/demo.c', 'c/load.c', dependencies: server)

executable(
  'kv',
  files('c/kv/commands.c', 'c/kv/main.c', 'c/kv/resp.c', 'c/kv/store.c', 'c/kv/topics.c'),
  dependencies: server,
)

# Other people's libraries on our reactor, where they are installed.
curl = dependency('libcurl', required: false)
if curl.found() and not meson.is_cross_build()
  executable('download', 'c/download.c', dependencies: [mainspring, curl])
endif
hiredis = dependency('hiredis', required: false)
if hiredis.found() and not meson.is_cross_build()
  executable('relay', files('c/relay/link.c', 'c/relay/main.c', 'c/relay/relay.c'), dependencies: [server, hiredis])
endif
