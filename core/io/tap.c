#include "io/tap.h"

#include "base/lock.h"
#include "os/beacon.h"
#include "os/file.h"
#include "os/thread.h"

#include <stdlib.h>
#include <string.h>

enum { TAP_BYTES = 1 << 16 };
enum { TAP_IDLE, TAP_ASKED, TAP_ANSWERED, TAP_CLOSED };

/* Its thread frees it. */
struct tap {
    /* Fixed. */
    int descriptor;
    struct beacon closing;
    void (*announce)(uint64_t);
    uint64_t token;

    struct lock lock; /* held by tap_close throughout, so that the thread can wait for it to finish */
    _Atomic uint32_t state;

    /* The thread's from TAP_ASKED until TAP_ANSWERED, and otherwise the owner's. */
    size_t wanted, taken, length;
    msp_status status;
    char bytes[TAP_BYTES];
};

static void answer(struct tap *tap)
{
    do {
        os_file_await_input(tap->descriptor, tap->closing.read_end);
        if (atomic_load(&tap->state) == TAP_CLOSED)
            return;
        tap->taken = tap->length = 0;
        tap->status = os_file_read(tap->descriptor, OWN_OFFSET, tap->bytes, tap->wanted, &tap->length);
    } while (tap->status == MSP_PENDING);
    uint32_t asked = TAP_ASKED;
    if (atomic_compare_exchange_strong(&tap->state, &asked, TAP_ANSWERED))
        tap->announce(tap->token);
}

static void destroy(struct tap *tap)
{
    os_file_close(tap->descriptor);
    beacon_close(&tap->closing);
    free(tap);
}

static void run_tap(void *argument)
{
    struct tap *tap = argument;
    for (uint32_t state; (state = atomic_load(&tap->state)) != TAP_CLOSED;) {
        if (state == TAP_ASKED)
            answer(tap);
        else
            host_wait(&tap->state, state, NEVER);
    }
    lock_acquire(&tap->lock);
    destroy(tap);
}

msp_status tap_open(int descriptor, void (*announce)(uint64_t), uint64_t token, struct tap **tap)
{
    struct tap *made = calloc(1, sizeof *made);
    if (!made)
        return MSP_NO_MEMORY;
    made->announce = announce;
    made->token = token;
    msp_status status = beacon_open(&made->closing);
    if (status != MSP_OK) {
        free(made);
        return status;
    }
    status = os_file_duplicate(descriptor, &made->descriptor);
    if (status == MSP_OK)
        status = os_thread_start("msp-tap", run_tap, made);
    if (status == MSP_OK)
        *tap = made;
    else
        destroy(made);
    return status;
}

bool tap_has_result(struct tap *tap, size_t wanted, size_t *available)
{
    uint32_t state = atomic_load(&tap->state);
    if (state == TAP_IDLE) {
        tap->wanted = wanted < TAP_BYTES ? wanted : TAP_BYTES;
        atomic_store(&tap->state, TAP_ASKED);
        host_wake(&tap->state);
    }
    *available = state == TAP_ANSWERED ? tap->length - tap->taken : 0;
    return state == TAP_ANSWERED;
}

msp_status tap_take(struct tap *tap, void *buffer, size_t capacity, size_t *count)
{
    size_t left = tap->length - tap->taken;
    *count = left < capacity ? left : capacity;
    memcpy(buffer, tap->bytes + tap->taken, *count);
    tap->taken += *count;
    if (tap->taken == tap->length)
        atomic_store(&tap->state, TAP_IDLE);
    return tap->status;
}

void tap_close(struct tap *tap)
{
    lock_acquire(&tap->lock);
    atomic_store(&tap->state, TAP_CLOSED);
    host_wake(&tap->state);
    beacon_light(&tap->closing);
    lock_release(&tap->lock);
}
