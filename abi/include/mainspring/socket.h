/* TCP and Unix connections. The address decides which; either is then a stream. A socket belongs to no
 * runtime until a context first waits on it. */
#ifndef MAINSPRING_SOCKET_H
#define MAINSPRING_SOCKET_H

#include "address.h"
#include "stream.h"

enum {
    MSP_SOCKET_NO_DELAY = 1,   /* TCP: send small writes at once */
    MSP_SOCKET_REUSE_PORT = 2, /* several sockets, all with this flag, may have one address */
    MSP_SOCKET_IPV6_ONLY = 4,  /* without it a socket on [::] serves IPv4 too, on every platform */
    MSP_SOCKET_BROADCAST = 8   /* UDP: may send to a broadcast address */
};

enum { MSP_MAX_KEEP_ALIVE_SECONDS = 32767 };

/* What does not apply to a kind of socket has no effect on it. */
typedef struct msp_socket_options {
    size_t size;
    uint32_t flags;          /* MSP_SOCKET_ flags */
    uint32_t backlog;        /* connections that may wait to be accepted; default: the system's most */
    uint64_t keep_alive;     /* as for msp_stream_set_keep_alive; default: off */
    uint32_t receive_buffer; /* the kernel's, in bytes, below 2^31; default: the system tunes it */
    uint32_t send_buffer;    /* likewise */
} msp_socket_options;

typedef struct msp_listener_handle *msp_listener;
typedef struct msp_connector_handle *msp_connector;

/* Listens on `address`; port zero picks a free one. Accepted streams inherit the options. A Unix socket's
 * file must not exist yet, and is the caller's to remove. Any thread. The caller releases the listener.
 * MSP_BAD_ADDRESS; MSP_ADDRESS_IN_USE; MSP_ADDRESS_UNAVAILABLE; MSP_PERMISSION_DENIED;
 * MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_listen(const msp_address *address, const msp_socket_options *options,
                              msp_listener *listener);

/* Waits for a connection, skipping any that failed first. The caller releases `stream`; `peer` is
 * optional. While the process is out of descriptors or memory it keeps waiting, and tries every 20 ms; if
 * the deadline passes then, the status is MSP_NO_DESCRIPTORS or MSP_NO_MEMORY. MSP_CLOSED. */
MSP_API msp_status msp_accept(msp_cx cx, msp_listener listener, msp_stream *stream, msp_address *peer);

/* Waits until a connection is waiting, and leaves it there. MSP_CLOSED. */
MSP_API msp_status msp_listener_ready(msp_cx cx, msp_listener listener);

/* Gives the address that the listener has. Any thread. MSP_CLOSED. */
MSP_API msp_status msp_listener_address(msp_listener listener, msp_address *address);

/* Gives the listener's descriptor, as msp_stream_descriptor does. Any thread. MSP_CLOSED. */
MSP_API msp_status msp_listener_descriptor(msp_listener listener, int32_t *descriptor);

/* Stops listening. Streams that were accepted go on. Closing again succeeds. Any thread. */
MSP_API msp_status msp_listener_close(msp_listener listener);

/* Closes the listener if it is open, and ends the handle. Any thread. */
MSP_API msp_status msp_listener_release(msp_listener listener);

/* Makes a connector, which knows where to connect and keeps the progress of msp_connect. The addresses,
 * which are copied, are ways to reach one peer. Any thread. The caller releases it. MSP_BAD_ADDRESS;
 * MSP_BAD_SIZE unless `count` is from one to MSP_MAX_ADDRESSES. */
MSP_API msp_status msp_connector_create(const msp_address *addresses, size_t count,
                                        const msp_socket_options *options, msp_connector *connector);

/* Makes a connector that looks `host` up for each connection. Any thread. The caller releases it.
 * Statuses as msp_lookup_create. */
MSP_API msp_status msp_connector_create_by_name(const char *host, uint32_t port,
                                                const msp_socket_options *options, msp_connector *connector);

/* Waits for a connection, which the caller releases. It tries the addresses, alternating IPv6 and IPv4,
 * and starts the next when one fails or has had 250 ms; the first to answer wins. If all fail it returns
 * the most telling cause, such as MSP_CONNECTION_REFUSED, MSP_UNREACHABLE or MSP_NO_DESCRIPTORS, or a
 * status of msp_lookup_addresses. After a connection or a failure, the next call starts afresh. */
MSP_API msp_status msp_connect(msp_cx cx, msp_connector connector, msp_stream *stream);

/* Abandons attempts that are under way, and ends the handle. Streams that it gave go on. Any thread. */
MSP_API msp_status msp_connector_release(msp_connector connector);

/* Makes two Unix streams that are connected to each other. Any thread. The caller releases both.
 * MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_stream_pair(msp_stream *first, msp_stream *second);

/* Gives the address of this end. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is a socket. */
MSP_API msp_status msp_stream_address(msp_stream stream, msp_address *address);

/* Gives the address of the other end. Any thread. As msp_stream_address, and MSP_NOT_CONNECTED. */
MSP_API msp_status msp_stream_peer_address(msp_stream stream, msp_address *address);

/* Sends small writes at once if `enabled` is one, and lets them gather if it is zero; else
 * MSP_BAD_ARGUMENT. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP. */
MSP_API msp_status msp_stream_set_no_delay(msp_stream stream, uint32_t enabled);

/* Probes the peer after each `idle` nanoseconds of silence, rounded up to seconds; zero is off. A peer
 * that stays silent gives MSP_CONNECTION_TIMED_OUT. Any thread. MSP_BAD_ARGUMENT past
 * MSP_MAX_KEEP_ALIVE_SECONDS; MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP. */
MSP_API msp_status msp_stream_set_keep_alive(msp_stream stream, uint64_t idle);

#endif
