# An area is a folder, and becomes the executable test_AREA. Its meson.build sets `sources`, and may set:
#   white_box     true to link the core's objects and see its headers, not the shared object alone
#   each_backend  false if no test in it depends on MAINSPRING_BACKEND
#   test_args, test_link_args, test_deps
areas = ['base', 'os', 'reactor', 'sched', 'simulation', 'io', 'files', 'sync', 'protected', 'containers', 'abi']

# An assertion's message may be empty, and Test() overrides some of Criterion's options.
support_args = cc.get_supported_arguments('-Wno-format-zero-length', '-Wno-override-init')
support_deps = [threads, cc.find_library('m', required: false)]
runner = get_option('test_runner')
if runner == 'criterion'
  support_deps += dependency('criterion')
else
  support_args += '-DTEST_MINIMAL_RUNNER'
endif
if meson.is_cross_build()
  support_args += '-DTEST_UNDER_QEMU=1'
endif

support = declare_dependency(
  link_with: static_library(
    'support',
    files('support/runner_' + runner + '.c', 'support/runtime.c', 'support/support.c', 'support/test.c'),
    files('support/linearize.c'),
    include_directories: public_includes,
    c_args: support_args,
    dependencies: support_deps,
  ),
  include_directories: [public_includes, include_directories('.')],
  compile_args: support_args,
  dependencies: support_deps,
)

backends = []
foreach backend : ['kqueue', 'epoll', 'libuv']
  if '-DHAVE_' + backend.to_upper() in core_args
    backends += backend
  endif
endforeach

foreach area : areas
  sources = []
  white_box = false
  each_backend = true
  test_args = []
  test_link_args = []
  test_deps = []
  subdir(area)
  if sources.length() == 0
    continue
  endif

  program = executable(
    'test_' + area,
    sources,
    objects: white_box ? libmainspring.extract_all_objects(recursive: true) : [],
    include_directories: white_box ? core_includes : [],
    c_args: test_args + (white_box ? core_args : []),
    link_args: test_link_args,
    export_dynamic: true, # the sanitizers look up their options
    dependencies: [support] + test_deps + (white_box ? core_deps : [mainspring]),
  )
  foreach backend : each_backend and backends.length() > 0 ? backends : ['']
    test(
      backend == '' ? area : area + ' on ' + backend,
      program,
      args: runner == 'criterion' ? ['--verbose'] : [], # or it does not tell what was skipped
      env: backend == '' ? {} : {'MAINSPRING_BACKEND': backend},
      suite: area,
      timeout: 600,
    )
  endforeach
  if area == 'abi'
    test_abi = program
    test('every function has a row', files('abi/check_rows.sh'), args: [libmainspring, program], suite: area)
  endif
endforeach

subdir('harness')
