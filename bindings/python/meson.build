# What goes into the wheel: the package, and inside it the shared object under its own name, so that other
# languages' libraries that are loaded later share it.
python = import('python').find_installation(pure: false)
package = python.get_install_dir(pure: false) / 'mainspring'

install_subdir(
  'mainspring',
  install_dir: package,
  strip_directory: true,
  exclude_directories: ['__pycache__'],
  install_tag: 'python-runtime',
)

custom_target(
  input: libmainspring,
  output: host_machine.system() == 'darwin' ? 'libmainspring.0.dylib' : 'libmainspring.so.0',
  command: [python, '-c', 'import shutil, sys; shutil.copy(*sys.argv[1:])', '@INPUT@', '@OUTPUT@'],
  install: true,
  install_dir: package,
  install_tag: 'python-runtime',
)
