#include "io/lookup.h"

#include "os/address.h"
#include "sched/job.h"

#include <stdlib.h>
#include <string.h>

/* The job knows its lookup only by handle, so a release need not wait for the name service. */
struct question {
    struct job job;
    uint64_t lookup;
    char host[];
};

/* Guarded by the object's lock. */
struct lookup {
    struct object object;
    struct list waiters;
    struct question *question; /* until the pool has it */
    msp_status status;         /* MSP_PENDING until there is an answer */
    uint16_t port;
    size_t count;
    msp_address *addresses; /* with no port */
};

static const struct wait_type looking_up = {.name = "a name lookup", .external = true};

static msp_status keep(struct lookup *lookup, const msp_address *addresses, size_t count)
{
    lookup->addresses = malloc(count * sizeof *addresses);
    if (!lookup->addresses)
        return MSP_NO_MEMORY;
    memcpy(lookup->addresses, addresses, count * sizeof *addresses);
    lookup->count = count;
    return MSP_OK;
}

static void ask(struct job *job)
{
    struct question *question = CONTAINER_OF(job, struct question, job);
    msp_address addresses[MSP_MAX_ADDRESSES];
    size_t count = 0;
    msp_status status = MSP_CLOSED;
    if (object_peek(KIND_LOOKUP, question->lookup))
        status = os_host_look_up(question->host, addresses, &count);
    struct lookup *lookup = object_lock(KIND_LOOKUP, question->lookup);
    free(question);
    if (!lookup)
        return;
    struct wakeups wakeups = {0};
    lookup->status = status == MSP_OK ? keep(lookup, addresses, count) : status;
    wait_grant_all(&lookup->waiters, &wakeups);
    object_unlock(&lookup->object);
    wakeups_run(&wakeups);
}

static msp_status prepare(struct lookup *lookup, const char *host)
{
    msp_address numeric;
    if (os_host_parse(host, &numeric))
        return keep(lookup, &numeric, 1);
    size_t size = strlen(host) + 1;
    lookup->question = calloc(1, sizeof *lookup->question + size);
    if (!lookup->question)
        return MSP_NO_MEMORY;
    lookup->question->job.run = ask;
    memcpy(lookup->question->host, host, size);
    lookup->status = MSP_PENDING;
    return MSP_OK;
}

msp_status lookup_create(const char *host, uint16_t port, uint64_t *handle)
{
    struct lookup *lookup = object_create(KIND_LOOKUP, sizeof *lookup);
    if (!lookup)
        return MSP_NO_MEMORY;
    lookup->port = port;
    msp_status status = prepare(lookup, host);
    if (status == MSP_OK)
        *handle = object_publish(KIND_LOOKUP, &lookup->object);
    else
        object_free(KIND_LOOKUP, &lookup->object);
    return status;
}

static msp_status await_answer(struct call *call, struct lookup *lookup)
{
    if (lookup->question) {
        lookup->question->lookup = object_handle(&lookup->object);
        msp_status status = job_submit(call, &lookup->question->job);
        if (status == MSP_OK)
            lookup->question = NULL;
        else if (status != MSP_PENDING)
            return status;
    }
    return wait_enqueue(call, &lookup->object, &lookup->waiters, &looking_up, 0, NULL);
}

msp_status lookup_addresses(struct call *call, uint64_t handle, msp_address *addresses, size_t capacity,
                            size_t *count)
{
    struct lookup *lookup = object_lock(KIND_LOOKUP, handle);
    if (!lookup)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &lookup->object, &looking_up, 0);
    /* Taken, since a connector's step goes on to wait for other things. */
    if (wait && lookup->status != MSP_PENDING)
        wait_take(call, wait);
    msp_status status = lookup->status == MSP_PENDING ? await_answer(call, lookup) : lookup->status;
    if (status == MSP_OK) {
        *count = lookup->count < capacity ? lookup->count : capacity;
        for (size_t i = 0; i < *count; i++) {
            addresses[i] = lookup->addresses[i];
            addresses[i].port = lookup->port;
        }
    }
    object_unlock(&lookup->object);
    return status;
}

msp_status lookup_release(uint64_t handle, struct wakeups *wakeups)
{
    struct lookup *lookup = object_lock(KIND_LOOKUP, handle);
    if (!lookup)
        return MSP_BAD_HANDLE;
    wait_grant_all(&lookup->waiters, wakeups);
    free(lookup->question);
    free(lookup->addresses);
    object_retire(&lookup->object);
    object_unlock(&lookup->object);
    object_free(KIND_LOOKUP, &lookup->object);
    return MSP_OK;
}
