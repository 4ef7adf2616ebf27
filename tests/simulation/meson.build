sources = files('../sched/common.c', 'network.c', 'running.c')
each_backend = false
