# The library's own objects, linked so that their calls go through the wrappers.
wrappers = ['wrap_memory.c', 'wrap_network.c', 'wrap_system.c']
wrap_args = []
foreach file : wrappers
  foreach line : import('fs').read(file).split('\n')
    if line.startswith('WRAP(')
      wrap_args += '-Wl,--wrap=' + line.split(',')[1].strip()
    endif
  endforeach
endforeach

wrapped = declare_dependency(
  sources: files(wrappers, 'inventory.c', 'inject.c'),
  include_directories: [core_includes, include_directories('.')],
  compile_args: core_args,
  link_args: wrap_args,
  dependencies: [support] + core_deps,
)

executable(
  'faults',
  files(
    'fuzz_address.c',
    'fuzz_reading.c',
    'monkey.c',
    'moves.c',
    'rows.c',
    'scenarios_files.c',
    'scenarios_network.c',
    'scenarios_simulated.c',
    'scenarios_sync.c',
    'scenarios_tasks.c',
    'sweep.c',
  ),
  objects: [libmainspring.extract_all_objects(recursive: true), test_abi.extract_all_objects(recursive: false)],
  dependencies: [wrapped, bad_input_table],
  export_dynamic: true,
  build_by_default: false,
)
