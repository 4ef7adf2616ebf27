# Not an area: these tests are meant to fail, and the script checks that they do.
if not meson.is_cross_build()
  planted = executable(
    'test_harness',
    files('planted.c', 'planted_rows.c'),
    dependencies: [support, bad_input_table, mainspring],
    export_dynamic: true,
  )
  test('planted faults are caught', files('check.sh'), args: [planted, get_option('b_sanitize')], timeout: 600)
endif
