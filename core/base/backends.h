/* The names of the back ends in this build, for messages. The build defines a HAVE_ macro for each. */
#ifndef BASE_BACKENDS_H
#define BASE_BACKENDS_H

#ifdef HAVE_KQUEUE
#define NAME_KQUEUE " kqueue"
#else
#define NAME_KQUEUE ""
#endif

#ifdef HAVE_EPOLL
#define NAME_EPOLL " epoll"
#else
#define NAME_EPOLL ""
#endif

#ifdef HAVE_LIBUV
#define NAME_LIBUV " libuv"
#else
#define NAME_LIBUV ""
#endif

/* Each name has a space before it. */
#define BUILT_IN_BACKENDS NAME_KQUEUE NAME_EPOLL NAME_LIBUV " simulated"

#endif
