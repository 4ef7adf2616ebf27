/* Echo on a bare, edge-triggered epoll loop. */
#include "floor.h"

#include <errno.h>
#include <sys/epoll.h>
#include <unistd.h>

enum { EVENTS = 256 };

static void watch(int poller, int fd, uint32_t events)
{
    if (epoll_ctl(poller, EPOLL_CTL_ADD, fd, &(struct epoll_event){events, {.fd = fd}}) != 0)
        fail("epoll_ctl");
}

static void accept_all(int poller, int listener)
{
    for (int fd; (fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK)) >= 0;)
        watch(poller, fd, EPOLLIN | EPOLLRDHUP | EPOLLET);
}

static void echo(int fd)
{
    char buffer[BUFFER_SIZE];
    ssize_t count;
    do {
        count = recv(fd, buffer, sizeof buffer, 0);
        if (count > 0 && send(fd, buffer, count, MSG_NOSIGNAL) != count)
            fail("short write");
    } while (count == sizeof buffer);
    if (count == 0 || (count < 0 && errno != EAGAIN))
        close(fd);
}

int main(void)
{
    int poller = epoll_create1(0), listener = listen_and_announce();
    watch(poller, listener, EPOLLIN);
    for (;;) {
        struct epoll_event events[EVENTS];
        int ready = epoll_wait(poller, events, EVENTS, -1);
        for (int i = 0; i < ready; i++) {
            if (events[i].data.fd == listener)
                accept_all(poller, listener);
            else
                echo(events[i].data.fd);
        }
    }
}
