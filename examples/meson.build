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
