test('ticker', executable('ticker', 'c/ticker.c', dependencies: mainspring), suite: 'examples')
