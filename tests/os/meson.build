white_box = true
each_backend = false
sources = files('cgroup.c', 'coroutine.c', 'system.c')

# It needs GNU's linker and C library to stand between the library and the kernel.
if host_machine.system() == 'linux' and cc.get_define('__GLIBC__', prefix: '#include <stdio.h>') != ''
  sources += files('stack.c', 'wall_clock.c')
  test_link_args = ['-Wl,--wrap=mmap64,--wrap=munmap,--wrap=madvise,--wrap=mprotect']
  test_link_args += '-Wl,--wrap=clock_gettime,--wrap=gettimeofday,--wrap=time'
endif
