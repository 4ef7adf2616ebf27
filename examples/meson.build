test('ticker', executable('ticker', 'c/ticker.c', dependencies: mainspring), suite: 'examples')
foreach name : ['bank', 'sensor']
  test(name, executable(name, 'c' / name + '.c', dependencies: mainspring), suite: 'examples', timeout: 120)
endforeach
