sources = files(
  'rows_base.c',
  'rows_map.c',
  'rows_sort.c',
  'rows_channel.c',
  'rows_context.c',
  'rows_dump.c',
  'rows_file.c',
  'rows_local.c',
  'rows_mutex.c',
  'rows_pipe.c',
  'rows_port.c',
  'rows_process.c',
  'rows_promise.c',
  'rows_protected.c',
  'rows_queue.c',
  'rows_runtime.c',
  'rows_scope.c',
  'rows_semaphore.c',
  'rows_signal.c',
  'rows_task.c',
  'rows_ticker.c',
  'rows_ticket_lock.c',
  'rows_time.c',
  'rows_transaction.c',
  'rows_simulation.c',
  'rows_socket.c',
  'rows_stream.c',
)

test_args = ['-DPROJECT_VERSION="' + meson.project_version() + '"']

bad_input_table = declare_dependency(
  link_with: static_library(
    'table',
    files('faults.c', 'table.c', 'trial.c'),
    include_directories: core_includes,
    dependencies: support.partial_dependency(compile_args: true, includes: true),
  ),
)
test_deps = [bad_input_table]
