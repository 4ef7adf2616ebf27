<abi-corpus version='2.1' soname='libmainspring.so.0'>
  <elf-function-symbols>
    <elf-symbol name='msp_accept' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_address_format' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_address_parse' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_after' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_atomically' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_await' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_backends' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_publish' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_publish_batch' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_skip' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_channel_subscribe' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_connect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_connector_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_connector_create_by_name' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_connector_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_cancel' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_deadline' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_reset' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_runtime' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_scope' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_set_deadline' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_set_result' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_shield' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_unshield' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_wake' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_cx_worker' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_address' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_descriptor' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_ready' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_receive' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_send' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_datagram_set_peer' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_dump_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_dump_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_dump_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_dump_text' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_advise_sequential' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_open' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_position' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_read_at' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_seek' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_size' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_sync' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_file_write_at' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_hash_bytes' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_insertion_sort' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_listen' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_listener_address' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_listener_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_listener_descriptor' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_listener_ready' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_listener_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_lookup_addresses' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_lookup_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_lookup_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_clear' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_contains' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_count' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_delete' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_get' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_insert' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_memory_size' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_next' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_map_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_mutex_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_mutex_guard_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_mutex_lock' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_mutex_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_now' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_park' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_port_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_port_descriptor' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_port_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_port_take' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_process_id' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_process_kill' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_process_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_process_spawn' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_process_take_stream' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_process_wait' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_promise_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_promise_fail' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_promise_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_promise_resolve' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_promise_wait' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_barrier' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_entry' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_function' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_guard_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_procedure' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_read' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_set_barrier' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_size' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_protected_write' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_queue_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_queue_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_queue_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_queue_receive' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_queue_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_queue_send' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_read' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_read_exact' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_read_until' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_run' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_run_fiber' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_descriptor' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_on_long_poll' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_scope' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_runtime_step' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_scope_cancel' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_scope_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_scope_join' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_scope_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_scope_set_deadline' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_semaphore_acquire' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_semaphore_available' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_semaphore_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_semaphore_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_semaphore_post' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_semaphore_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_signals_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_signals_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_signals_wait' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_simulation_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_simulation_take_deadlock' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sleep_until' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sort' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sort_f64' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sort_i32' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sort_i64' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sort_u32' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_sort_u64' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_spawn' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_spawn_blocking' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_spawn_fiber' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_status_message' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_status_name' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_address' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_close' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_close_write' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_descriptor' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_flush' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_from_descriptor' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_pair' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_peer_address' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_pipe' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_ready' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_set_keep_alive' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_set_no_delay' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_stream_standard' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_subscription_receive' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_subscription_receive_batch' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_subscription_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_task_cancel' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_task_join' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_task_local_get' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_task_local_set' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_task_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_task_wake' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_thread_cx_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticker_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticker_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticker_wait' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticket_lock_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticket_lock_enter' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticket_lock_leave' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticket_lock_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticket_lock_try_enter' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_ticket_lock_waiting' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_abort' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_begin' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_commit' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_read' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_retry' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_transaction_write' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_variable_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_variable_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_variable_size' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_version' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_waker_cx_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_watch_create' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_watch_ready' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_watch_release' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_worker_inspect' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_worker_local_get' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_worker_local_set' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_write' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_write_all' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_write_vector' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='msp_yield' version='MAINSPRING_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='../abi/address.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <class-decl name='msp_address' size-in-bits='1024' is-struct='yes' visibility='default' id='b6eef63c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='family' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='16'>
        <var-decl name='port' type-id='149c6638' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='zone' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='bytes' type-id='c77c7ae5' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__uint16_t' type-id='f0981eeb' id='253c2d2a'/>
    <typedef-decl name='__uint32_t' type-id='f0981eec' id='62f1140c'/>
    <typedef-decl name='__uint8_t' type-id='002ac4a6' id='c51d6389'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='msp_address' type-id='b6eef63c' id='88c4d23b'/>
    <typedef-decl name='msp_cx' type-id='d7debddc' id='3d835586'/>
    <typedef-decl name='msp_lookup' type-id='59ed42f1' id='f3e1c343'/>
    <typedef-decl name='msp_status' type-id='3ff5601b' id='55881ee7'/>
    <typedef-decl name='size_t' type-id='f0981eed' id='b59d7dce'/>
    <typedef-decl name='uint16_t' type-id='253c2d2a' id='149c6638'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <typedef-decl name='uint8_t' type-id='c51d6389' id='b96825af'/>
    <array-type-def dimensions='1' type-id='b96825af' size-in-bits='960' id='c77c7ae5'>
      <subrange length='120' type-id='f0981eed' id='1ec4f032'/>
    </array-type-def>
    <type-decl name='unsigned char' size-in-bits='8' id='002ac4a6'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eec'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eed'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='f0981eeb'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='88c4d23b' const='yes' id='81ee286b'/>
    <pointer-type-def type-id='81ee286b' size-in-bits='64' id='cae95e53'/>
    <pointer-type-def type-id='88c4d23b' size-in-bits='64' id='4064d94a'/>
    <pointer-type-def type-id='015776c6' size-in-bits='64' id='d7debddc'/>
    <pointer-type-def type-id='f3e1c343' size-in-bits='64' id='e3f40140'/>
    <pointer-type-def type-id='bddf1319' size-in-bits='64' id='59ed42f1'/>
    <pointer-type-def type-id='b59d7dce' size-in-bits='64' id='78c01427'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776c6'/>
    <class-decl name='msp_lookup_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='bddf1319'/>
    <function-decl name='msp_address_parse' mangled-name='msp_address_parse' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_address_parse@@MAINSPRING_0.1'>
      <parameter type-id='80f4b756' name='text'/>
      <parameter type-id='4064d94a' name='address'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_address_format' mangled-name='msp_address_format' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_address_format@@MAINSPRING_0.1'>
      <parameter type-id='cae95e53' name='address'/>
      <parameter type-id='26a90f95' name='text'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_lookup_create' mangled-name='msp_lookup_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_lookup_create@@MAINSPRING_0.1'>
      <parameter type-id='80f4b756' name='host'/>
      <parameter type-id='8f92235e' name='port'/>
      <parameter type-id='e3f40140' name='lookup'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_lookup_addresses' mangled-name='msp_lookup_addresses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_lookup_addresses@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='f3e1c343' name='lookup'/>
      <parameter type-id='4064d94a' name='addresses'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_lookup_release' mangled-name='msp_lookup_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_lookup_release@@MAINSPRING_0.1'>
      <parameter type-id='f3e1c343' name='lookup'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/base.c' language='LANG_C11'>
    <function-decl name='msp_status_name' mangled-name='msp_status_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_status_name@@MAINSPRING_0.1'>
      <parameter type-id='55881ee7' name='status'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='msp_status_message' mangled-name='msp_status_message' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_status_message@@MAINSPRING_0.1'>
      <parameter type-id='55881ee7' name='status'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='msp_version' mangled-name='msp_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_version@@MAINSPRING_0.1'>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/channel.c' language='LANG_C11'>
    <class-decl name='msp_channel_report' size-in-bits='448' is-struct='yes' visibility='default' id='5f811b0a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='capacity' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='message_size' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='published' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='skipped' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='subscribers' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='closed' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__uint64_t' type-id='f0981eed' id='8910171f'/>
    <typedef-decl name='msp_channel' type-id='192ca2ec' id='ccf266ec'/>
    <typedef-decl name='msp_channel_report' type-id='5f811b0a' id='8cac5747'/>
    <typedef-decl name='msp_subscription' type-id='c38b390e' id='f6264dec'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <qualified-type-def type-id='b59d7dce' const='yes' id='d0fa5dde'/>
    <pointer-type-def type-id='d0fa5dde' size-in-bits='64' id='ee21e71c'/>
    <pointer-type-def type-id='ccf266ec' size-in-bits='64' id='09408487'/>
    <pointer-type-def type-id='695a0096' size-in-bits='64' id='192ca2ec'/>
    <pointer-type-def type-id='8cac5747' size-in-bits='64' id='77ea93f8'/>
    <pointer-type-def type-id='f6264dec' size-in-bits='64' id='a3100c05'/>
    <pointer-type-def type-id='79eb5ea8' size-in-bits='64' id='c38b390e'/>
    <pointer-type-def type-id='9c313c2d' size-in-bits='64' id='5d6479ae'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <class-decl name='msp_channel_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='695a0096'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776c7'/>
    <class-decl name='msp_subscription_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='79eb5ea8'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='msp_channel_create' mangled-name='msp_channel_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_create@@MAINSPRING_0.1'>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='b59d7dce' name='message_size'/>
      <parameter type-id='09408487' name='channel'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_publish' mangled-name='msp_channel_publish' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_publish@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <parameter type-id='eaa32e2f' name='message'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_publish_batch' mangled-name='msp_channel_publish_batch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_publish_batch@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <parameter type-id='eaa32e2f' name='messages'/>
      <parameter type-id='ee21e71c' name='sizes'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_skip' mangled-name='msp_channel_skip' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_skip@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <parameter type-id='9c313c2d' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_subscribe' mangled-name='msp_channel_subscribe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_subscribe@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <parameter type-id='a3100c05' name='subscription'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_inspect' mangled-name='msp_channel_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_inspect@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <parameter type-id='77ea93f8' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_close' mangled-name='msp_channel_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_close@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_channel_release' mangled-name='msp_channel_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_channel_release@@MAINSPRING_0.1'>
      <parameter type-id='ccf266ec' name='channel'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_subscription_receive' mangled-name='msp_subscription_receive' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_subscription_receive@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='f6264dec' name='subscription'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='size'/>
      <parameter type-id='5d6479ae' name='missed'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_subscription_receive_batch' mangled-name='msp_subscription_receive_batch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_subscription_receive_batch@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='f6264dec' name='subscription'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='sizes'/>
      <parameter type-id='b59d7dce' name='limit'/>
      <parameter type-id='78c01427' name='count'/>
      <parameter type-id='5d6479ae' name='missed'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_subscription_release' mangled-name='msp_subscription_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_subscription_release@@MAINSPRING_0.1'>
      <parameter type-id='f6264dec' name='subscription'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/context.c' language='LANG_C11'>
    <class-decl name='msp_waker_options' size-in-bits='384' is-struct='yes' visibility='default' id='67f6986b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='wake' type-id='4de949f2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='port' type-id='bcdb176e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='token' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='drop' type-id='cb6aa141' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_drop_fn' type-id='b7f9d8e6' id='cb6aa141'/>
    <typedef-decl name='msp_poll_fn' type-id='a601282a' id='717d5fed'/>
    <typedef-decl name='msp_port' type-id='fb5b3f54' id='bcdb176e'/>
    <typedef-decl name='msp_runtime' type-id='727c207b' id='3a310b23'/>
    <typedef-decl name='msp_wake_fn' type-id='b7f9d8e6' id='4de949f2'/>
    <typedef-decl name='msp_waker_options' type-id='67f6986b' id='2ff00fa0'/>
    <qualified-type-def type-id='2ff00fa0' const='yes' id='495e5e30'/>
    <pointer-type-def type-id='495e5e30' size-in-bits='64' id='998e22ee'/>
    <pointer-type-def type-id='3d835586' size-in-bits='64' id='816c8677'/>
    <pointer-type-def type-id='03c4153e' size-in-bits='64' id='fb5b3f54'/>
    <pointer-type-def type-id='3a310b23' size-in-bits='64' id='34f0fb36'/>
    <pointer-type-def type-id='5448482b' size-in-bits='64' id='727c207b'/>
    <pointer-type-def type-id='6c0c9c38' size-in-bits='64' id='a601282a'/>
    <pointer-type-def type-id='c5c76c9c' size-in-bits='64' id='b7f9d8e6'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776c8'/>
    <class-decl name='msp_port_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='03c4153e'/>
    <class-decl name='msp_runtime_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='5448482b'/>
    <function-decl name='msp_thread_cx_create' mangled-name='msp_thread_cx_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_thread_cx_create@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='816c8677' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_waker_cx_create' mangled-name='msp_waker_cx_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_waker_cx_create@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='998e22ee' name='options'/>
      <parameter type-id='816c8677' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_reset' mangled-name='msp_cx_reset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_reset@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_release' mangled-name='msp_cx_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_release@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_cancel' mangled-name='msp_cx_cancel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_cancel@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_wake' mangled-name='msp_cx_wake' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_wake@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_set_deadline' mangled-name='msp_cx_set_deadline' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_set_deadline@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='9c313c2d' name='deadline'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_deadline' mangled-name='msp_cx_deadline' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_deadline@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='5d6479ae' name='deadline'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_runtime' mangled-name='msp_cx_runtime' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_runtime@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='34f0fb36' name='runtime'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_shield' mangled-name='msp_cx_shield' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_shield@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_unshield' mangled-name='msp_cx_unshield' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_unshield@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_park' mangled-name='msp_park' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_park@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_yield' mangled-name='msp_yield' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_yield@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_await' mangled-name='msp_await' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_await@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='717d5fed' name='poll'/>
      <parameter type-id='eaa32e2f' name='state'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-type size-in-bits='64' id='6c0c9c38'>
      <parameter type-id='3d835586'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='55881ee7'/>
    </function-type>
    <function-type size-in-bits='64' id='c5c76c9c'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/datagram.c' language='LANG_C11'>
    <class-decl name='msp_ready_report' size-in-bits='256' is-struct='yes' visibility='default' id='7a65197e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='flags' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='available' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='room' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='msp_socket_options' size-in-bits='256' is-struct='yes' visibility='default' id='7ac797c8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='backlog' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='keep_alive' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='receive_buffer' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='send_buffer' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_datagram' type-id='5fe8e9a4' id='816a2e86'/>
    <typedef-decl name='msp_ready_report' type-id='7a65197e' id='63fc47e7'/>
    <typedef-decl name='msp_socket_options' type-id='7ac797c8' id='c41060b9'/>
    <qualified-type-def type-id='c41060b9' const='yes' id='f8695fe9'/>
    <pointer-type-def type-id='f8695fe9' size-in-bits='64' id='d0e1bff9'/>
    <pointer-type-def type-id='3ff5601b' size-in-bits='64' id='4aafb922'/>
    <pointer-type-def type-id='816a2e86' size-in-bits='64' id='280f374f'/>
    <pointer-type-def type-id='9b27c34e' size-in-bits='64' id='5fe8e9a4'/>
    <pointer-type-def type-id='63fc47e7' size-in-bits='64' id='4bdce164'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776c9'/>
    <class-decl name='msp_datagram_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='9b27c34e'/>
    <function-decl name='msp_datagram_create' mangled-name='msp_datagram_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_create@@MAINSPRING_0.1'>
      <parameter type-id='cae95e53' name='address'/>
      <parameter type-id='d0e1bff9' name='options'/>
      <parameter type-id='280f374f' name='datagram'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_set_peer' mangled-name='msp_datagram_set_peer' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_set_peer@@MAINSPRING_0.1'>
      <parameter type-id='816a2e86' name='datagram'/>
      <parameter type-id='cae95e53' name='peer'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_send' mangled-name='msp_datagram_send' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_send@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='816a2e86' name='datagram'/>
      <parameter type-id='eaa32e2f' name='data'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='cae95e53' name='to'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_receive' mangled-name='msp_datagram_receive' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_receive@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='816a2e86' name='datagram'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='count'/>
      <parameter type-id='4064d94a' name='from'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_ready' mangled-name='msp_datagram_ready' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_ready@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='816a2e86' name='datagram'/>
      <parameter type-id='8f92235e' name='interest'/>
      <parameter type-id='4bdce164' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_address' mangled-name='msp_datagram_address' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_address@@MAINSPRING_0.1'>
      <parameter type-id='816a2e86' name='datagram'/>
      <parameter type-id='4064d94a' name='address'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_descriptor' mangled-name='msp_datagram_descriptor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_descriptor@@MAINSPRING_0.1'>
      <parameter type-id='816a2e86' name='datagram'/>
      <parameter type-id='4aafb922' name='descriptor'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_close' mangled-name='msp_datagram_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_close@@MAINSPRING_0.1'>
      <parameter type-id='816a2e86' name='datagram'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_datagram_release' mangled-name='msp_datagram_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_datagram_release@@MAINSPRING_0.1'>
      <parameter type-id='816a2e86' name='datagram'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/dump.c' language='LANG_C11'>
    <class-decl name='msp_dump_report' size-in-bits='512' is-struct='yes' visibility='default' id='dc57b981'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kind' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='state' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='depth' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='handle' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='cancelled' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='waited' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='waits_for' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_dump' type-id='ffd84359' id='c8f259cf'/>
    <typedef-decl name='msp_dump_report' type-id='dc57b981' id='79c7dfaa'/>
    <pointer-type-def type-id='80f4b756' size-in-bits='64' id='7d3cd834'/>
    <pointer-type-def type-id='c8f259cf' size-in-bits='64' id='33811578'/>
    <pointer-type-def type-id='912f3191' size-in-bits='64' id='ffd84359'/>
    <pointer-type-def type-id='79c7dfaa' size-in-bits='64' id='e01d2c49'/>
    <class-decl name='msp_dump_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='912f3191'/>
    <class-decl name='msp_runtime_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='5448482c'/>
    <function-decl name='msp_dump_create' mangled-name='msp_dump_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_dump_create@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='33811578' name='dump'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_dump_text' mangled-name='msp_dump_text' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_dump_text@@MAINSPRING_0.1'>
      <parameter type-id='c8f259cf' name='dump'/>
      <parameter type-id='7d3cd834' name='text'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_dump_inspect' mangled-name='msp_dump_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_dump_inspect@@MAINSPRING_0.1'>
      <parameter type-id='c8f259cf' name='dump'/>
      <parameter type-id='b59d7dce' name='index'/>
      <parameter type-id='e01d2c49' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_dump_release' mangled-name='msp_dump_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_dump_release@@MAINSPRING_0.1'>
      <parameter type-id='c8f259cf' name='dump'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/file.c' language='LANG_C11'>
    <class-decl name='msp_file_options' size-in-bits='128' is-struct='yes' visibility='default' id='6b26091b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='mode' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_file_options' type-id='6b26091b' id='4c63f5b2'/>
    <typedef-decl name='msp_stream' type-id='f39efce7' id='27fe302d'/>
    <qualified-type-def type-id='4c63f5b2' const='yes' id='482ce462'/>
    <pointer-type-def type-id='482ce462' size-in-bits='64' id='e6ab5d58'/>
    <pointer-type-def type-id='27fe302d' size-in-bits='64' id='26f7db42'/>
    <pointer-type-def type-id='21cdf85f' size-in-bits='64' id='f39efce7'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776ca'/>
    <class-decl name='msp_stream_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='21cdf85f'/>
    <function-decl name='msp_file_open' mangled-name='msp_file_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_open@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='e6ab5d58' name='options'/>
      <parameter type-id='26f7db42' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_read_at' mangled-name='msp_file_read_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_read_at@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='9c313c2d' name='offset'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_write_at' mangled-name='msp_file_write_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_write_at@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='9c313c2d' name='offset'/>
      <parameter type-id='eaa32e2f' name='data'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_size' mangled-name='msp_file_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_size@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='5d6479ae' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_sync' mangled-name='msp_file_sync' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_sync@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_advise_sequential' mangled-name='msp_file_advise_sequential' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_advise_sequential@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_position' mangled-name='msp_file_position' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_position@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='5d6479ae' name='position'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_file_seek' mangled-name='msp_file_seek' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_file_seek@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='9c313c2d' name='position'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/local.c' language='LANG_C11'>
    <pointer-type-def type-id='8f92235e' size-in-bits='64' id='90421557'/>
    <pointer-type-def type-id='eaa32e2f' size-in-bits='64' id='63e171df'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776cb'/>
    <function-decl name='msp_task_local_set' mangled-name='msp_task_local_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_task_local_set@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_task_local_get' mangled-name='msp_task_local_get' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_task_local_get@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='63e171df' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_worker_local_set' mangled-name='msp_worker_local_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_worker_local_set@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_worker_local_get' mangled-name='msp_worker_local_get' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_worker_local_get@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='63e171df' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_worker' mangled-name='msp_cx_worker' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_worker@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='90421557' name='worker'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/map.c' language='LANG_C11'>
    <class-decl name='msp_map_options' size-in-bits='704' is-struct='yes' visibility='default' id='b8eb8983'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='capacity' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='key_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='value_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='flags' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='seed' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='hash' type-id='00872d66' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='equal' type-id='4523680c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='memory' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='memory_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='msp_map_report' size-in-bits='320' is-struct='yes' visibility='default' id='e3e61d29'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='capacity' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='key_size' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='value_size' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='flags' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_equal_fn' type-id='31c1c895' id='4523680c'/>
    <typedef-decl name='msp_hash_fn' type-id='e6439934' id='00872d66'/>
    <typedef-decl name='msp_map' type-id='41ac85f1' id='d16013a9'/>
    <typedef-decl name='msp_map_options' type-id='b8eb8983' id='21a255cc'/>
    <typedef-decl name='msp_map_report' type-id='e3e61d29' id='95ba4878'/>
    <qualified-type-def type-id='21a255cc' const='yes' id='2a3d96fc'/>
    <pointer-type-def type-id='2a3d96fc' size-in-bits='64' id='54f472e2'/>
    <pointer-type-def type-id='d16013a9' size-in-bits='64' id='6f785a40'/>
    <pointer-type-def type-id='91c920d9' size-in-bits='64' id='41ac85f1'/>
    <pointer-type-def type-id='95ba4878' size-in-bits='64' id='5fbbf2c1'/>
    <pointer-type-def type-id='79798461' size-in-bits='64' id='31c1c895'/>
    <pointer-type-def type-id='2790203a' size-in-bits='64' id='e6439934'/>
    <class-decl name='msp_map_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='91c920d9'/>
    <function-decl name='msp_hash_bytes' mangled-name='msp_hash_bytes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_hash_bytes@@MAINSPRING_0.1'>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='9c313c2d' name='seed'/>
      <return type-id='9c313c2d'/>
    </function-decl>
    <function-decl name='msp_map_memory_size' mangled-name='msp_map_memory_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_memory_size@@MAINSPRING_0.1'>
      <parameter type-id='54f472e2' name='options'/>
      <parameter type-id='78c01427' name='bytes'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_create' mangled-name='msp_map_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_create@@MAINSPRING_0.1'>
      <parameter type-id='54f472e2' name='options'/>
      <parameter type-id='6f785a40' name='map'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_release' mangled-name='msp_map_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_release@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_insert' mangled-name='msp_map_insert' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_insert@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='b59d7dce' name='key_size'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_get' mangled-name='msp_map_get' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_get@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='b59d7dce' name='key_size'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_contains' mangled-name='msp_map_contains' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_contains@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='b59d7dce' name='key_size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_delete' mangled-name='msp_map_delete' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_delete@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='b59d7dce' name='key_size'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_count' mangled-name='msp_map_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_count@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_inspect' mangled-name='msp_map_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_inspect@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='5fbbf2c1' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_clear' mangled-name='msp_map_clear' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_clear@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_map_next' mangled-name='msp_map_next' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_map_next@@MAINSPRING_0.1'>
      <parameter type-id='d16013a9' name='map'/>
      <parameter type-id='78c01427' name='cursor'/>
      <parameter type-id='eaa32e2f' name='key'/>
      <parameter type-id='78c01427' name='key_size'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-type size-in-bits='64' id='79798461'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='3ff5601b'/>
    </function-type>
    <function-type size-in-bits='64' id='2790203a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='9c313c2d'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/mutex.c' language='LANG_C11'>
    <typedef-decl name='msp_mutex' type-id='270db124' id='478a36ec'/>
    <typedef-decl name='msp_mutex_guard' type-id='79b67f76' id='912aac92'/>
    <pointer-type-def type-id='478a36ec' size-in-bits='64' id='8a2bf5cf'/>
    <pointer-type-def type-id='912aac92' size-in-bits='64' id='84139b1d'/>
    <pointer-type-def type-id='4f4d7650' size-in-bits='64' id='79b67f76'/>
    <pointer-type-def type-id='9483096e' size-in-bits='64' id='270db124'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776cc'/>
    <class-decl name='msp_mutex_guard_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='4f4d7650'/>
    <class-decl name='msp_mutex_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='9483096e'/>
    <function-decl name='msp_mutex_create' mangled-name='msp_mutex_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_mutex_create@@MAINSPRING_0.1'>
      <parameter type-id='8a2bf5cf' name='mutex'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_mutex_lock' mangled-name='msp_mutex_lock' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_mutex_lock@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='478a36ec' name='mutex'/>
      <parameter type-id='84139b1d' name='guard'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_mutex_guard_release' mangled-name='msp_mutex_guard_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_mutex_guard_release@@MAINSPRING_0.1'>
      <parameter type-id='912aac92' name='guard'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_mutex_release' mangled-name='msp_mutex_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_mutex_release@@MAINSPRING_0.1'>
      <parameter type-id='478a36ec' name='mutex'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/pipe.c' language='LANG_C11'>
    <class-decl name='msp_stream_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='21cdf860'/>
    <function-decl name='msp_stream_pipe' mangled-name='msp_stream_pipe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_pipe@@MAINSPRING_0.1'>
      <parameter type-id='26f7db42' name='reader'/>
      <parameter type-id='26f7db42' name='writer'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_from_descriptor' mangled-name='msp_stream_from_descriptor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_from_descriptor@@MAINSPRING_0.1'>
      <parameter type-id='3ff5601b' name='descriptor'/>
      <parameter type-id='26f7db42' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_standard' mangled-name='msp_stream_standard' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_standard@@MAINSPRING_0.1'>
      <parameter type-id='8f92235e' name='which'/>
      <parameter type-id='26f7db42' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/port.c' language='LANG_C11'>
    <pointer-type-def type-id='bcdb176e' size-in-bits='64' id='907457bf'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776cd'/>
    <class-decl name='msp_port_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='03c4153f'/>
    <function-decl name='msp_port_create' mangled-name='msp_port_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_port_create@@MAINSPRING_0.1'>
      <parameter type-id='907457bf' name='port'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_port_take' mangled-name='msp_port_take' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_port_take@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='bcdb176e' name='port'/>
      <parameter type-id='5d6479ae' name='tokens'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_port_descriptor' mangled-name='msp_port_descriptor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_port_descriptor@@MAINSPRING_0.1'>
      <parameter type-id='bcdb176e' name='port'/>
      <parameter type-id='4aafb922' name='descriptor'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_port_release' mangled-name='msp_port_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_port_release@@MAINSPRING_0.1'>
      <parameter type-id='bcdb176e' name='port'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/process.c' language='LANG_C11'>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <class-decl name='msp_process_options' size-in-bits='448' is-struct='yes' visibility='default' id='f0858254'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='environment' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='directory' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='input' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='output' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='error' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='input_descriptor' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='output_descriptor' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='error_descriptor' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='reserved' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='msp_process' type-id='b7577bd2' id='620da7f2'/>
    <typedef-decl name='msp_process_options' type-id='f0858254' id='777ff9a3'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='777ff9a3' const='yes' id='9dae9fb3'/>
    <pointer-type-def type-id='9dae9fb3' size-in-bits='64' id='d2e53ddb'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='620da7f2' size-in-bits='64' id='29b76509'/>
    <pointer-type-def type-id='f5347704' size-in-bits='64' id='b7577bd2'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776ce'/>
    <class-decl name='msp_process_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='f5347704'/>
    <class-decl name='msp_stream_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='21cdf861'/>
    <function-decl name='msp_process_spawn' mangled-name='msp_process_spawn' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_process_spawn@@MAINSPRING_0.1'>
      <parameter type-id='13956559' name='arguments'/>
      <parameter type-id='d2e53ddb' name='options'/>
      <parameter type-id='29b76509' name='process'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_process_take_stream' mangled-name='msp_process_take_stream' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_process_take_stream@@MAINSPRING_0.1'>
      <parameter type-id='620da7f2' name='process'/>
      <parameter type-id='8f92235e' name='which'/>
      <parameter type-id='26f7db42' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_process_wait' mangled-name='msp_process_wait' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_process_wait@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='620da7f2' name='process'/>
      <parameter type-id='4aafb922' name='code'/>
      <parameter type-id='4aafb922' name='signal'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_process_kill' mangled-name='msp_process_kill' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_process_kill@@MAINSPRING_0.1'>
      <parameter type-id='620da7f2' name='process'/>
      <parameter type-id='3ff5601b' name='signal'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_process_id' mangled-name='msp_process_id' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_process_id@@MAINSPRING_0.1'>
      <parameter type-id='620da7f2' name='process'/>
      <parameter type-id='cb785ebf' name='id'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_process_release' mangled-name='msp_process_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_process_release@@MAINSPRING_0.1'>
      <parameter type-id='620da7f2' name='process'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/promise.c' language='LANG_C11'>
    <typedef-decl name='msp_promise' type-id='319c458e' id='069e133a'/>
    <pointer-type-def type-id='069e133a' size-in-bits='64' id='19448985'/>
    <pointer-type-def type-id='d47272e8' size-in-bits='64' id='319c458e'/>
    <pointer-type-def type-id='55881ee7' size-in-bits='64' id='79e6bdec'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776cf'/>
    <class-decl name='msp_promise_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='d47272e8'/>
    <function-decl name='msp_promise_create' mangled-name='msp_promise_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_promise_create@@MAINSPRING_0.1'>
      <parameter type-id='19448985' name='promise'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_promise_resolve' mangled-name='msp_promise_resolve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_promise_resolve@@MAINSPRING_0.1'>
      <parameter type-id='069e133a' name='promise'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_promise_fail' mangled-name='msp_promise_fail' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_promise_fail@@MAINSPRING_0.1'>
      <parameter type-id='069e133a' name='promise'/>
      <parameter type-id='55881ee7' name='failure'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_promise_wait' mangled-name='msp_promise_wait' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_promise_wait@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='069e133a' name='promise'/>
      <parameter type-id='79e6bdec' name='outcome'/>
      <parameter type-id='63e171df' name='value'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_promise_release' mangled-name='msp_promise_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_promise_release@@MAINSPRING_0.1'>
      <parameter type-id='069e133a' name='promise'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/protected.c' language='LANG_C11'>
    <class-decl name='msp_protected_options' size-in-bits='192' is-struct='yes' visibility='default' id='cbf6d493'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='entries' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='caller' type-id='3d835586' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_protected' type-id='eee36a61' id='ad4621d5'/>
    <typedef-decl name='msp_protected_guard' type-id='284efb77' id='cce9ef87'/>
    <typedef-decl name='msp_protected_options' type-id='cbf6d493' id='32bcd370'/>
    <qualified-type-def type-id='32bcd370' const='yes' id='42037980'/>
    <pointer-type-def type-id='42037980' size-in-bits='64' id='9578869e'/>
    <pointer-type-def type-id='ad4621d5' size-in-bits='64' id='ea7c42f0'/>
    <pointer-type-def type-id='cce9ef87' size-in-bits='64' id='67fe1612'/>
    <pointer-type-def type-id='f0e3aeef' size-in-bits='64' id='284efb77'/>
    <pointer-type-def type-id='12ad6e29' size-in-bits='64' id='eee36a61'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d0'/>
    <class-decl name='msp_protected_guard_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='f0e3aeef'/>
    <class-decl name='msp_protected_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='12ad6e29'/>
    <function-decl name='msp_protected_create' mangled-name='msp_protected_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_create@@MAINSPRING_0.1'>
      <parameter type-id='eaa32e2f' name='initial'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='9578869e' name='options'/>
      <parameter type-id='ea7c42f0' name='object'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_size' mangled-name='msp_protected_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_size@@MAINSPRING_0.1'>
      <parameter type-id='ad4621d5' name='object'/>
      <parameter type-id='78c01427' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_release' mangled-name='msp_protected_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_release@@MAINSPRING_0.1'>
      <parameter type-id='ad4621d5' name='object'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_function' mangled-name='msp_protected_function' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_function@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='ad4621d5' name='object'/>
      <parameter type-id='67fe1612' name='guard'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_procedure' mangled-name='msp_protected_procedure' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_procedure@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='ad4621d5' name='object'/>
      <parameter type-id='67fe1612' name='guard'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_entry' mangled-name='msp_protected_entry' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_entry@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='ad4621d5' name='object'/>
      <parameter type-id='8f92235e' name='entry'/>
      <parameter type-id='67fe1612' name='guard'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_read' mangled-name='msp_protected_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_read@@MAINSPRING_0.1'>
      <parameter type-id='cce9ef87' name='guard'/>
      <parameter type-id='b59d7dce' name='offset'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_write' mangled-name='msp_protected_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_write@@MAINSPRING_0.1'>
      <parameter type-id='cce9ef87' name='guard'/>
      <parameter type-id='b59d7dce' name='offset'/>
      <parameter type-id='eaa32e2f' name='bytes'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_set_barrier' mangled-name='msp_protected_set_barrier' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_set_barrier@@MAINSPRING_0.1'>
      <parameter type-id='cce9ef87' name='guard'/>
      <parameter type-id='8f92235e' name='entry'/>
      <parameter type-id='8f92235e' name='open'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_barrier' mangled-name='msp_protected_barrier' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_barrier@@MAINSPRING_0.1'>
      <parameter type-id='cce9ef87' name='guard'/>
      <parameter type-id='8f92235e' name='entry'/>
      <parameter type-id='90421557' name='open'/>
      <parameter type-id='78c01427' name='waiting'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_protected_guard_release' mangled-name='msp_protected_guard_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_protected_guard_release@@MAINSPRING_0.1'>
      <parameter type-id='cce9ef87' name='guard'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/queue.c' language='LANG_C11'>
    <class-decl name='msp_queue_report' size-in-bits='320' is-struct='yes' visibility='default' id='e1c969b6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='capacity' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='message_size' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='length' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='closed' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_queue' type-id='1b78ef68' id='77949da0'/>
    <typedef-decl name='msp_queue_report' type-id='e1c969b6' id='ec990e43'/>
    <pointer-type-def type-id='77949da0' size-in-bits='64' id='dd0ba053'/>
    <pointer-type-def type-id='6d7ed8fa' size-in-bits='64' id='1b78ef68'/>
    <pointer-type-def type-id='ec990e43' size-in-bits='64' id='cfaa9b0c'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d1'/>
    <class-decl name='msp_queue_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='6d7ed8fa'/>
    <function-decl name='msp_queue_create' mangled-name='msp_queue_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_queue_create@@MAINSPRING_0.1'>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='b59d7dce' name='message_size'/>
      <parameter type-id='dd0ba053' name='queue'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_queue_send' mangled-name='msp_queue_send' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_queue_send@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='77949da0' name='queue'/>
      <parameter type-id='eaa32e2f' name='message'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_queue_receive' mangled-name='msp_queue_receive' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_queue_receive@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='77949da0' name='queue'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_queue_inspect' mangled-name='msp_queue_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_queue_inspect@@MAINSPRING_0.1'>
      <parameter type-id='77949da0' name='queue'/>
      <parameter type-id='cfaa9b0c' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_queue_close' mangled-name='msp_queue_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_queue_close@@MAINSPRING_0.1'>
      <parameter type-id='77949da0' name='queue'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_queue_release' mangled-name='msp_queue_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_queue_release@@MAINSPRING_0.1'>
      <parameter type-id='77949da0' name='queue'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/runtime.c' language='LANG_C11'>
    <class-decl name='msp_long_poll_report' size-in-bits='320' is-struct='yes' visibility='default' id='df5ddb35'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='task' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='worker' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='held' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='msp_runtime_options' size-in-bits='384' is-struct='yes' visibility='default' id='85989f1d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='workers' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='backend' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='blocking_threads' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='blocking_queue' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='blocking_idle' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='simulation' type-id='f1e329b7' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='msp_runtime_report' size-in-bits='320' is-struct='yes' visibility='default' id='517c6ee3'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='backend' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='workers' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='tasks' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='jobs' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='msp_simulation_options' size-in-bits='448' is-struct='yes' visibility='default' id='e85d46a2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='seed' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='flags' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='poll_time' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='delay' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='jitter' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='largest_piece' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='resets' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='msp_worker_report' size-in-bits='640' is-struct='yes' visibility='default' id='c4fe87a9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='polls' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='tasks_ended' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='steals' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='overflows' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='global_operations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='sleeps' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='rescues' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='queue_depth' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='longest_wait' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_long_poll_fn' type-id='7283f603' id='5e5a64ae'/>
    <typedef-decl name='msp_long_poll_report' type-id='df5ddb35' id='dd46bbe0'/>
    <typedef-decl name='msp_runtime_options' type-id='85989f1d' id='bc0fa86a'/>
    <typedef-decl name='msp_runtime_report' type-id='517c6ee3' id='1bb03536'/>
    <typedef-decl name='msp_scope' type-id='369c5d13' id='e7454d43'/>
    <typedef-decl name='msp_simulation_options' type-id='e85d46a2' id='034a9a17'/>
    <typedef-decl name='msp_worker_report' type-id='c4fe87a9' id='ab6c2d6a'/>
    <qualified-type-def type-id='dd46bbe0' const='yes' id='df3f5e70'/>
    <pointer-type-def type-id='df3f5e70' size-in-bits='64' id='cac187ae'/>
    <qualified-type-def type-id='bc0fa86a' const='yes' id='c622691a'/>
    <pointer-type-def type-id='c622691a' size-in-bits='64' id='182b9690'/>
    <qualified-type-def type-id='034a9a17' const='yes' id='1a22dde7'/>
    <pointer-type-def type-id='1a22dde7' size-in-bits='64' id='f1e329b7'/>
    <pointer-type-def type-id='1bb03536' size-in-bits='64' id='89021353'/>
    <pointer-type-def type-id='e7454d43' size-in-bits='64' id='c82a0d1e'/>
    <pointer-type-def type-id='c2c2e4a3' size-in-bits='64' id='369c5d13'/>
    <pointer-type-def type-id='ab6c2d6a' size-in-bits='64' id='2ffbcec1'/>
    <pointer-type-def type-id='b33a99c7' size-in-bits='64' id='7283f603'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d2'/>
    <class-decl name='msp_runtime_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='5448482d'/>
    <class-decl name='msp_scope_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='c2c2e4a3'/>
    <function-decl name='msp_backends' mangled-name='msp_backends' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_backends@@MAINSPRING_0.1'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='msp_runtime_create' mangled-name='msp_runtime_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_create@@MAINSPRING_0.1'>
      <parameter type-id='182b9690' name='options'/>
      <parameter type-id='34f0fb36' name='runtime'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_scope' mangled-name='msp_runtime_scope' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_scope@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='c82a0d1e' name='scope'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_close' mangled-name='msp_runtime_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_close@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='3a310b23' name='runtime'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_release' mangled-name='msp_runtime_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_release@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_step' mangled-name='msp_runtime_step' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_step@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_descriptor' mangled-name='msp_runtime_descriptor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_descriptor@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='4aafb922' name='descriptor'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_inspect' mangled-name='msp_runtime_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_inspect@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='89021353' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_worker_inspect' mangled-name='msp_worker_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_worker_inspect@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='8f92235e' name='worker'/>
      <parameter type-id='2ffbcec1' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_runtime_on_long_poll' mangled-name='msp_runtime_on_long_poll' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_runtime_on_long_poll@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='9c313c2d' name='threshold'/>
      <parameter type-id='5e5a64ae' name='callback'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-type size-in-bits='64' id='b33a99c7'>
      <parameter type-id='cac187ae'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/scope.c' language='LANG_C11'>
    <class-decl name='msp_scope_options' size-in-bits='320' is-struct='yes' visibility='default' id='f9970435'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='parent' type-id='e7454d43' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='deadline' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='flags' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_scope_options' type-id='f9970435' id='00f5f6ca'/>
    <qualified-type-def type-id='00f5f6ca' const='yes' id='6b5751da'/>
    <pointer-type-def type-id='6b5751da' size-in-bits='64' id='ea75fcd0'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d3'/>
    <class-decl name='msp_scope_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='c2c2e4a4'/>
    <function-decl name='msp_scope_create' mangled-name='msp_scope_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_scope_create@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='ea75fcd0' name='options'/>
      <parameter type-id='c82a0d1e' name='scope'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_scope' mangled-name='msp_cx_scope' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_scope@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='c82a0d1e' name='scope'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_scope_join' mangled-name='msp_scope_join' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_scope_join@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='e7454d43' name='scope'/>
      <parameter type-id='79e6bdec' name='outcome'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_scope_cancel' mangled-name='msp_scope_cancel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_scope_cancel@@MAINSPRING_0.1'>
      <parameter type-id='e7454d43' name='scope'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_scope_set_deadline' mangled-name='msp_scope_set_deadline' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_scope_set_deadline@@MAINSPRING_0.1'>
      <parameter type-id='e7454d43' name='scope'/>
      <parameter type-id='9c313c2d' name='deadline'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_scope_release' mangled-name='msp_scope_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_scope_release@@MAINSPRING_0.1'>
      <parameter type-id='e7454d43' name='scope'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/semaphore.c' language='LANG_C11'>
    <typedef-decl name='msp_semaphore' type-id='c4887bf5' id='58f072f5'/>
    <pointer-type-def type-id='58f072f5' size-in-bits='64' id='22b27c14'/>
    <pointer-type-def type-id='022d0d35' size-in-bits='64' id='c4887bf5'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d4'/>
    <class-decl name='msp_semaphore_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='022d0d35'/>
    <function-decl name='msp_semaphore_create' mangled-name='msp_semaphore_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_semaphore_create@@MAINSPRING_0.1'>
      <parameter type-id='8f92235e' name='permits'/>
      <parameter type-id='22b27c14' name='semaphore'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_semaphore_acquire' mangled-name='msp_semaphore_acquire' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_semaphore_acquire@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='58f072f5' name='semaphore'/>
      <parameter type-id='8f92235e' name='permits'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_semaphore_post' mangled-name='msp_semaphore_post' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_semaphore_post@@MAINSPRING_0.1'>
      <parameter type-id='58f072f5' name='semaphore'/>
      <parameter type-id='8f92235e' name='permits'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_semaphore_available' mangled-name='msp_semaphore_available' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_semaphore_available@@MAINSPRING_0.1'>
      <parameter type-id='58f072f5' name='semaphore'/>
      <parameter type-id='90421557' name='permits'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_semaphore_close' mangled-name='msp_semaphore_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_semaphore_close@@MAINSPRING_0.1'>
      <parameter type-id='58f072f5' name='semaphore'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_semaphore_release' mangled-name='msp_semaphore_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_semaphore_release@@MAINSPRING_0.1'>
      <parameter type-id='58f072f5' name='semaphore'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/signal.c' language='LANG_C11'>
    <typedef-decl name='msp_signals' type-id='9e7e96a2' id='92eaaf86'/>
    <qualified-type-def type-id='3ff5601b' const='yes' id='922df12b'/>
    <pointer-type-def type-id='922df12b' size-in-bits='64' id='1f526493'/>
    <pointer-type-def type-id='92eaaf86' size-in-bits='64' id='c3f760d9'/>
    <pointer-type-def type-id='fe85d094' size-in-bits='64' id='9e7e96a2'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d5'/>
    <class-decl name='msp_signals_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='fe85d094'/>
    <function-decl name='msp_signals_create' mangled-name='msp_signals_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_signals_create@@MAINSPRING_0.1'>
      <parameter type-id='1f526493' name='numbers'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c3f760d9' name='signals'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_signals_wait' mangled-name='msp_signals_wait' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_signals_wait@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='92eaaf86' name='signals'/>
      <parameter type-id='4aafb922' name='number'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_signals_release' mangled-name='msp_signals_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_signals_release@@MAINSPRING_0.1'>
      <parameter type-id='92eaaf86' name='signals'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/simulation.c' language='LANG_C11'>
    <class-decl name='msp_simulation_report' size-in-bits='448' is-struct='yes' visibility='default' id='6da45cee'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='seed' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='elapsed' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='ticks' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='fingerprint' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='resets' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='deadlocks' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_simulation_report' type-id='6da45cee' id='e68df83d'/>
    <pointer-type-def type-id='e68df83d' size-in-bits='64' id='3e5f13f4'/>
    <class-decl name='msp_dump_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='912f3192'/>
    <class-decl name='msp_runtime_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='5448482e'/>
    <function-decl name='msp_simulation_inspect' mangled-name='msp_simulation_inspect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_simulation_inspect@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='3e5f13f4' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_simulation_take_deadlock' mangled-name='msp_simulation_take_deadlock' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_simulation_take_deadlock@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='33811578' name='dump'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/socket.c' language='LANG_C11'>
    <typedef-decl name='msp_connector' type-id='c99fb6bc' id='92a9fa38'/>
    <typedef-decl name='msp_listener' type-id='b906852f' id='c66cdeb9'/>
    <pointer-type-def type-id='92a9fa38' size-in-bits='64' id='b913c997'/>
    <pointer-type-def type-id='d018fdc6' size-in-bits='64' id='c99fb6bc'/>
    <pointer-type-def type-id='c66cdeb9' size-in-bits='64' id='dbb798ba'/>
    <pointer-type-def type-id='83aa3c67' size-in-bits='64' id='b906852f'/>
    <class-decl name='msp_connector_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='d018fdc6'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d6'/>
    <class-decl name='msp_listener_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='83aa3c67'/>
    <class-decl name='msp_stream_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='21cdf862'/>
    <function-decl name='msp_listen' mangled-name='msp_listen' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_listen@@MAINSPRING_0.1'>
      <parameter type-id='cae95e53' name='address'/>
      <parameter type-id='d0e1bff9' name='options'/>
      <parameter type-id='dbb798ba' name='listener'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_accept' mangled-name='msp_accept' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_accept@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='c66cdeb9' name='listener'/>
      <parameter type-id='26f7db42' name='stream'/>
      <parameter type-id='4064d94a' name='peer'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_listener_ready' mangled-name='msp_listener_ready' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_listener_ready@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='c66cdeb9' name='listener'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_listener_address' mangled-name='msp_listener_address' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_listener_address@@MAINSPRING_0.1'>
      <parameter type-id='c66cdeb9' name='listener'/>
      <parameter type-id='4064d94a' name='address'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_listener_descriptor' mangled-name='msp_listener_descriptor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_listener_descriptor@@MAINSPRING_0.1'>
      <parameter type-id='c66cdeb9' name='listener'/>
      <parameter type-id='4aafb922' name='descriptor'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_listener_close' mangled-name='msp_listener_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_listener_close@@MAINSPRING_0.1'>
      <parameter type-id='c66cdeb9' name='listener'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_listener_release' mangled-name='msp_listener_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_listener_release@@MAINSPRING_0.1'>
      <parameter type-id='c66cdeb9' name='listener'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_connector_create' mangled-name='msp_connector_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_connector_create@@MAINSPRING_0.1'>
      <parameter type-id='cae95e53' name='addresses'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='d0e1bff9' name='options'/>
      <parameter type-id='b913c997' name='connector'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_connector_create_by_name' mangled-name='msp_connector_create_by_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_connector_create_by_name@@MAINSPRING_0.1'>
      <parameter type-id='80f4b756' name='host'/>
      <parameter type-id='8f92235e' name='port'/>
      <parameter type-id='d0e1bff9' name='options'/>
      <parameter type-id='b913c997' name='connector'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_connect' mangled-name='msp_connect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_connect@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='92a9fa38' name='connector'/>
      <parameter type-id='26f7db42' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_connector_release' mangled-name='msp_connector_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_connector_release@@MAINSPRING_0.1'>
      <parameter type-id='92a9fa38' name='connector'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_pair' mangled-name='msp_stream_pair' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_pair@@MAINSPRING_0.1'>
      <parameter type-id='26f7db42' name='first'/>
      <parameter type-id='26f7db42' name='second'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_address' mangled-name='msp_stream_address' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_address@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='4064d94a' name='address'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_peer_address' mangled-name='msp_stream_peer_address' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_peer_address@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='4064d94a' name='address'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_set_no_delay' mangled-name='msp_stream_set_no_delay' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_set_no_delay@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='8f92235e' name='enabled'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_set_keep_alive' mangled-name='msp_stream_set_keep_alive' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_set_keep_alive@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='9c313c2d' name='idle'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/sort.c' language='LANG_C11'>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <typedef-decl name='msp_compare_fn' type-id='84812415' id='a9a16f99'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='add6e811' size-in-bits='64' id='84812415'/>
    <function-decl name='msp_sort' mangled-name='msp_sort' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sort@@MAINSPRING_0.1'>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='a9a16f99' name='compare'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_insertion_sort' mangled-name='msp_insertion_sort' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_insertion_sort@@MAINSPRING_0.1'>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='a9a16f99' name='compare'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_sort_i64' mangled-name='msp_sort_i64' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sort_i64@@MAINSPRING_0.1'>
      <parameter type-id='cb785ebf' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_sort_u64' mangled-name='msp_sort_u64' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sort_u64@@MAINSPRING_0.1'>
      <parameter type-id='5d6479ae' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_sort_i32' mangled-name='msp_sort_i32' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sort_i32@@MAINSPRING_0.1'>
      <parameter type-id='4aafb922' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_sort_u32' mangled-name='msp_sort_u32' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sort_u32@@MAINSPRING_0.1'>
      <parameter type-id='90421557' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_sort_f64' mangled-name='msp_sort_f64' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sort_f64@@MAINSPRING_0.1'>
      <parameter type-id='7408d286' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-type size-in-bits='64' id='add6e811'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='95e97e5e'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/stream.c' language='LANG_C11'>
    <class-decl name='msp_slice' size-in-bits='128' is-struct='yes' visibility='default' id='e9984576'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='data' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_slice' type-id='e9984576' id='de616c59'/>
    <qualified-type-def type-id='de616c59' const='yes' id='63bf3909'/>
    <pointer-type-def type-id='63bf3909' size-in-bits='64' id='2906f219'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d7'/>
    <class-decl name='msp_stream_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='21cdf863'/>
    <function-decl name='msp_read' mangled-name='msp_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_read@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_read_exact' mangled-name='msp_read_exact' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_read_exact@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_read_until' mangled-name='msp_read_until' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_read_until@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='eaa32e2f' name='delimiter'/>
      <parameter type-id='b59d7dce' name='delimiter_size'/>
      <parameter type-id='eaa32e2f' name='buffer'/>
      <parameter type-id='b59d7dce' name='capacity'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_write' mangled-name='msp_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_write@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='eaa32e2f' name='data'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_write_all' mangled-name='msp_write_all' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_write_all@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='eaa32e2f' name='data'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='78c01427' name='done'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_write_vector' mangled-name='msp_write_vector' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_write_vector@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='2906f219' name='slices'/>
      <parameter type-id='b59d7dce' name='slice_count'/>
      <parameter type-id='78c01427' name='count'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_flush' mangled-name='msp_stream_flush' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_flush@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_ready' mangled-name='msp_stream_ready' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_ready@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='8f92235e' name='interest'/>
      <parameter type-id='4bdce164' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_close_write' mangled-name='msp_stream_close_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_close_write@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_close' mangled-name='msp_stream_close' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_close@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='27fe302d' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_descriptor' mangled-name='msp_stream_descriptor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_descriptor@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <parameter type-id='4aafb922' name='descriptor'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_stream_release' mangled-name='msp_stream_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_stream_release@@MAINSPRING_0.1'>
      <parameter type-id='27fe302d' name='stream'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/task.c' language='LANG_C11'>
    <class-decl name='msp_task_options' size-in-bits='256' is-struct='yes' visibility='default' id='277e0e7c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='stack_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='flags' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='msp_blocking_fn' type-id='a601282a' id='8e73470b'/>
    <typedef-decl name='msp_fiber_fn' type-id='a601282a' id='925db1b6'/>
    <typedef-decl name='msp_task' type-id='d284a5aa' id='938944b4'/>
    <typedef-decl name='msp_task_options' type-id='277e0e7c' id='d1767609'/>
    <qualified-type-def type-id='d1767609' const='yes' id='552532f9'/>
    <pointer-type-def type-id='552532f9' size-in-bits='64' id='dc8f0229'/>
    <pointer-type-def type-id='938944b4' size-in-bits='64' id='78a9eaf1'/>
    <pointer-type-def type-id='7da8770c' size-in-bits='64' id='d284a5aa'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d8'/>
    <class-decl name='msp_runtime_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='5448482f'/>
    <class-decl name='msp_scope_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='c2c2e4a5'/>
    <class-decl name='msp_task_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='7da8770c'/>
    <function-decl name='msp_spawn' mangled-name='msp_spawn' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_spawn@@MAINSPRING_0.1'>
      <parameter type-id='e7454d43' name='scope'/>
      <parameter type-id='717d5fed' name='poll'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <parameter type-id='eaa32e2f' name='state'/>
      <parameter type-id='dc8f0229' name='options'/>
      <parameter type-id='78a9eaf1' name='task'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_spawn_fiber' mangled-name='msp_spawn_fiber' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_spawn_fiber@@MAINSPRING_0.1'>
      <parameter type-id='e7454d43' name='scope'/>
      <parameter type-id='925db1b6' name='body'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <parameter type-id='eaa32e2f' name='state'/>
      <parameter type-id='dc8f0229' name='options'/>
      <parameter type-id='78a9eaf1' name='task'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_spawn_blocking' mangled-name='msp_spawn_blocking' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_spawn_blocking@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='e7454d43' name='scope'/>
      <parameter type-id='8e73470b' name='call'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <parameter type-id='eaa32e2f' name='state'/>
      <parameter type-id='dc8f0229' name='options'/>
      <parameter type-id='78a9eaf1' name='task'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_run' mangled-name='msp_run' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_run@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='717d5fed' name='poll'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <parameter type-id='eaa32e2f' name='state'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_run_fiber' mangled-name='msp_run_fiber' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_run_fiber@@MAINSPRING_0.1'>
      <parameter type-id='3a310b23' name='runtime'/>
      <parameter type-id='925db1b6' name='body'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <parameter type-id='eaa32e2f' name='state'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_cx_set_result' mangled-name='msp_cx_set_result' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_cx_set_result@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='eaa32e2f' name='result'/>
      <parameter type-id='cb6aa141' name='drop'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_task_join' mangled-name='msp_task_join' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_task_join@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='938944b4' name='task'/>
      <parameter type-id='79e6bdec' name='outcome'/>
      <parameter type-id='63e171df' name='result'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_task_cancel' mangled-name='msp_task_cancel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_task_cancel@@MAINSPRING_0.1'>
      <parameter type-id='938944b4' name='task'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_task_wake' mangled-name='msp_task_wake' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_task_wake@@MAINSPRING_0.1'>
      <parameter type-id='938944b4' name='task'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_task_release' mangled-name='msp_task_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_task_release@@MAINSPRING_0.1'>
      <parameter type-id='938944b4' name='task'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/ticker.c' language='LANG_C11'>
    <typedef-decl name='msp_ticker' type-id='bed3f8e9' id='fc95568b'/>
    <pointer-type-def type-id='fc95568b' size-in-bits='64' id='117c2348'/>
    <pointer-type-def type-id='a2873c71' size-in-bits='64' id='bed3f8e9'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776d9'/>
    <class-decl name='msp_ticker_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='a2873c71'/>
    <function-decl name='msp_ticker_create' mangled-name='msp_ticker_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticker_create@@MAINSPRING_0.1'>
      <parameter type-id='9c313c2d' name='period'/>
      <parameter type-id='9c313c2d' name='first'/>
      <parameter type-id='117c2348' name='ticker'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticker_wait' mangled-name='msp_ticker_wait' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticker_wait@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='fc95568b' name='ticker'/>
      <parameter type-id='5d6479ae' name='missed'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticker_release' mangled-name='msp_ticker_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticker_release@@MAINSPRING_0.1'>
      <parameter type-id='fc95568b' name='ticker'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/ticket_lock.c' language='LANG_C11'>
    <typedef-decl name='msp_ticket_lock' type-id='d2052841' id='8ffea1b1'/>
    <pointer-type-def type-id='8ffea1b1' size-in-bits='64' id='ee2a9710'/>
    <pointer-type-def type-id='67c9afd9' size-in-bits='64' id='d2052841'/>
    <class-decl name='msp_ticket_lock_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='67c9afd9'/>
    <function-decl name='msp_ticket_lock_create' mangled-name='msp_ticket_lock_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticket_lock_create@@MAINSPRING_0.1'>
      <parameter type-id='ee2a9710' name='lock'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticket_lock_enter' mangled-name='msp_ticket_lock_enter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticket_lock_enter@@MAINSPRING_0.1'>
      <parameter type-id='8ffea1b1' name='lock'/>
      <parameter type-id='90421557' name='ticket'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticket_lock_try_enter' mangled-name='msp_ticket_lock_try_enter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticket_lock_try_enter@@MAINSPRING_0.1'>
      <parameter type-id='8ffea1b1' name='lock'/>
      <parameter type-id='90421557' name='ticket'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticket_lock_leave' mangled-name='msp_ticket_lock_leave' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticket_lock_leave@@MAINSPRING_0.1'>
      <parameter type-id='8ffea1b1' name='lock'/>
      <parameter type-id='8f92235e' name='ticket'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticket_lock_waiting' mangled-name='msp_ticket_lock_waiting' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticket_lock_waiting@@MAINSPRING_0.1'>
      <parameter type-id='8ffea1b1' name='lock'/>
      <parameter type-id='90421557' name='threads'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_ticket_lock_release' mangled-name='msp_ticket_lock_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_ticket_lock_release@@MAINSPRING_0.1'>
      <parameter type-id='8ffea1b1' name='lock'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/time.c' language='LANG_C11'>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776da'/>
    <function-decl name='msp_now' mangled-name='msp_now' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_now@@MAINSPRING_0.1'>
      <return type-id='9c313c2d'/>
    </function-decl>
    <function-decl name='msp_after' mangled-name='msp_after' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_after@@MAINSPRING_0.1'>
      <parameter type-id='9c313c2d' name='nanoseconds'/>
      <return type-id='9c313c2d'/>
    </function-decl>
    <function-decl name='msp_sleep_until' mangled-name='msp_sleep_until' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_sleep_until@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='9c313c2d' name='time'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/transaction.c' language='LANG_C11'>
    <typedef-decl name='msp_transaction' type-id='47de8d77' id='2cca1aab'/>
    <typedef-decl name='msp_transaction_fn' type-id='09615abd' id='062ff520'/>
    <typedef-decl name='msp_variable' type-id='2c9369a7' id='4c4c3dbd'/>
    <pointer-type-def type-id='2cca1aab' size-in-bits='64' id='0c142c12'/>
    <pointer-type-def type-id='46eda7ef' size-in-bits='64' id='47de8d77'/>
    <pointer-type-def type-id='4c4c3dbd' size-in-bits='64' id='314bef02'/>
    <pointer-type-def type-id='ba3d2f0f' size-in-bits='64' id='2c9369a7'/>
    <pointer-type-def type-id='31d5ad89' size-in-bits='64' id='09615abd'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776db'/>
    <class-decl name='msp_transaction_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='46eda7ef'/>
    <class-decl name='msp_variable_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='ba3d2f0f'/>
    <function-decl name='msp_variable_create' mangled-name='msp_variable_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_variable_create@@MAINSPRING_0.1'>
      <parameter type-id='eaa32e2f' name='initial'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='314bef02' name='variable'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_variable_size' mangled-name='msp_variable_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_variable_size@@MAINSPRING_0.1'>
      <parameter type-id='4c4c3dbd' name='variable'/>
      <parameter type-id='78c01427' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_variable_release' mangled-name='msp_variable_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_variable_release@@MAINSPRING_0.1'>
      <parameter type-id='4c4c3dbd' name='variable'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_create' mangled-name='msp_transaction_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_create@@MAINSPRING_0.1'>
      <parameter type-id='0c142c12' name='transaction'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_release' mangled-name='msp_transaction_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_release@@MAINSPRING_0.1'>
      <parameter type-id='2cca1aab' name='transaction'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_begin' mangled-name='msp_transaction_begin' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_begin@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='2cca1aab' name='transaction'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_read' mangled-name='msp_transaction_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_read@@MAINSPRING_0.1'>
      <parameter type-id='2cca1aab' name='transaction'/>
      <parameter type-id='4c4c3dbd' name='variable'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_write' mangled-name='msp_transaction_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_write@@MAINSPRING_0.1'>
      <parameter type-id='2cca1aab' name='transaction'/>
      <parameter type-id='4c4c3dbd' name='variable'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_commit' mangled-name='msp_transaction_commit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_commit@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='2cca1aab' name='transaction'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_retry' mangled-name='msp_transaction_retry' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_retry@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='2cca1aab' name='transaction'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_transaction_abort' mangled-name='msp_transaction_abort' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_transaction_abort@@MAINSPRING_0.1'>
      <parameter type-id='2cca1aab' name='transaction'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_atomically' mangled-name='msp_atomically' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_atomically@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='2cca1aab' name='transaction'/>
      <parameter type-id='062ff520' name='body'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-type size-in-bits='64' id='31d5ad89'>
      <parameter type-id='2cca1aab'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='55881ee7'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='../abi/watch.c' language='LANG_C11'>
    <typedef-decl name='msp_watch' type-id='2d79cc6c' id='aa77f300'/>
    <pointer-type-def type-id='aa77f300' size-in-bits='64' id='1444c907'/>
    <pointer-type-def type-id='319bbbc6' size-in-bits='64' id='2d79cc6c'/>
    <class-decl name='msp_cx_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='015776dc'/>
    <class-decl name='msp_watch_handle' is-struct='yes' visibility='default' is-declaration-only='yes' id='319bbbc6'/>
    <function-decl name='msp_watch_create' mangled-name='msp_watch_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_watch_create@@MAINSPRING_0.1'>
      <parameter type-id='3ff5601b' name='descriptor'/>
      <parameter type-id='1444c907' name='watch'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_watch_ready' mangled-name='msp_watch_ready' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_watch_ready@@MAINSPRING_0.1'>
      <parameter type-id='3d835586' name='cx'/>
      <parameter type-id='aa77f300' name='watch'/>
      <parameter type-id='8f92235e' name='interest'/>
      <parameter type-id='4bdce164' name='report'/>
      <return type-id='55881ee7'/>
    </function-decl>
    <function-decl name='msp_watch_release' mangled-name='msp_watch_release' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='msp_watch_release@@MAINSPRING_0.1'>
      <parameter type-id='aa77f300' name='watch'/>
      <return type-id='55881ee7'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
