lua = dependency('lua5.4', 'lua-5.4', 'lua54', 'lua', version: ['>= 5.4.3', '< 5.5'])
swig = find_program('swig')

wrapper = custom_target(
  input: 'mainspring.i',
  output: 'mainspring_raw.c',
  depend_files: public_headers + files('../../abi/include/mainspring.h'),
  command: [
    swig, '-lua', '-nomoduleglobal', '-Werror', '-includeall', '-ignoremissing',
    '-I' + meson.project_source_root() / 'abi/include', '-o', '@OUTPUT@', '@INPUT@',
  ],
)

# The interpreter that loads the module supplies Lua's own symbols.
lua_module = shared_module(
  'mainspring_raw',
  wrapper,
  name_prefix: '',
  name_suffix: 'so',
  dependencies: [mainspring, lua.partial_dependency(compile_args: true, includes: true)],
  c_args: '-Wno-missing-prototypes',
  override_options: ['warning_level=1', 'optimization=1', 'debug=false'],
  install: true,
  install_dir: 'lib/lua/5.4',
  install_rpath: get_option('prefix') / get_option('libdir'),
)
install_subdir('lua', strip_directory: true, install_dir: get_option('datadir') / 'lua/5.4')
alias_target('lua', lua_module)
