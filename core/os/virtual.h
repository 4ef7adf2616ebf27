/* A world's network: stream sockets in memory, on one machine that has every address.
 *
 * A virtual socket's descriptor is a number below -1, which no system call accepts. Each function here that
 * has a namesake in os/socket.h keeps that one's contract, and is reached through it. Any thread. */
#ifndef OS_VIRTUAL_H
#define OS_VIRTUAL_H

#include "mainspring/socket.h"
#include "os/world.h"

static inline bool is_virtual(int descriptor)
{
    return __builtin_expect(descriptor < -1, 0);
}

msp_status virtual_listen(struct world *world, const msp_address *address, const msp_socket_options *options,
                          int *descriptor);
msp_status virtual_accept(int listener, int *descriptor, msp_address *peer);
msp_status virtual_connect(struct world *world, const msp_address *address, const msp_socket_options *options,
                           int *descriptor);
msp_status virtual_connected(int descriptor);
msp_status virtual_pair(struct world *world, int descriptors[2]);
msp_status virtual_address(int descriptor, bool of_peer, msp_address *address);
void virtual_close(int descriptor);

msp_status virtual_read(int descriptor, void *buffer, size_t capacity, size_t *count);
msp_status virtual_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count);
void virtual_close_write(int descriptor);
msp_ready_report virtual_ready(int descriptor);

/* The only name is "localhost". */
msp_status virtual_look_up(const char *name, msp_address *addresses, size_t *count);

/* The watched sockets that have news. Guarded by the world's lock; `count` is also read without it. */
struct inbox {
    struct list sockets;
    _Atomic size_t count;
};

/* From now on each change to the socket is news, and so is what it is ready for now of `interest`, in
 * MSP_READABLE and MSP_WRITABLE. A null inbox ends that. False if the socket is another world's. */
bool virtual_watch(struct world *world, int descriptor, struct inbox *inbox, uint64_t token,
                   uint32_t interest);

/* Takes the oldest news, as flags of os_ready_flags. Zero if there is none. */
uint32_t virtual_take_news(struct world *world, struct inbox *inbox, uint64_t *token);

/* Delivers the packets whose time has come. */
void virtual_deliver(struct world *world);

/* For a world that is being freed. */
void virtual_drop_packets(struct world *world);

#endif
