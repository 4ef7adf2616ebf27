#include "sched/port.h"

#include "os/beacon.h"

/* Guarded by the object's lock. */
struct port {
    struct object object;
    struct list wakers, takers;
    bool has_beacon; /* made on request: most ports never need a system call */
    struct beacon beacon;
};

static const struct wait_type taking = {.name = "a port"};

msp_status port_create(uint64_t *handle)
{
    struct port *port = object_create(KIND_PORT, sizeof *port);
    if (!port)
        return MSP_NO_MEMORY;
    *handle = object_publish(KIND_PORT, &port->object);
    return MSP_OK;
}

static void remove_waker(struct port *port, struct outsider *waker)
{
    list_remove(&port->wakers, &waker->link);
    waker->linked = false;
    if (!port->wakers.first && port->has_beacon)
        beacon_darken(&port->beacon);
}

void port_post(struct outsider *waker)
{
    struct port *port = object_lock(KIND_PORT, waker->port);
    if (!port)
        return;
    struct wakeups wakeups = {0};
    if (!waker->linked) {
        if (!port->wakers.first && port->has_beacon)
            beacon_light(&port->beacon);
        list_append(&port->wakers, &waker->link);
        waker->linked = true;
        wait_grant_all(&port->takers, &wakeups);
    }
    object_unlock(&port->object);
    wakeups_run(&wakeups);
}

void port_forget(struct outsider *waker)
{
    struct port *port = object_lock(KIND_PORT, waker->port);
    if (!port)
        return;
    if (waker->linked)
        remove_waker(port, waker);
    object_unlock(&port->object);
}

msp_status port_take(struct call *call, uint64_t handle, uint64_t *tokens, size_t capacity, size_t *count)
{
    struct port *port = object_lock(KIND_PORT, handle);
    if (!port)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_OK;
    if (port->wakers.first) {
        wait_find(call, &port->object, &taking, 0);
        size_t taken = 0;
        for (; taken < capacity && port->wakers.first; taken++) {
            struct outsider *waker = CONTAINER_OF(port->wakers.first, struct outsider, link);
            tokens[taken] = waker->token;
            remove_waker(port, waker);
        }
        *count = taken;
    } else {
        status = wait_enqueue(call, &port->object, &port->takers, &taking, 0, NULL);
    }
    object_unlock(&port->object);
    return status;
}

msp_status port_descriptor(uint64_t handle, int32_t *descriptor)
{
    struct port *port = object_lock(KIND_PORT, handle);
    if (!port)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_OK;
    if (!port->has_beacon && (status = beacon_open(&port->beacon)) == MSP_OK) {
        port->has_beacon = true;
        if (port->wakers.first)
            beacon_light(&port->beacon);
    }
    if (status == MSP_OK)
        *descriptor = port->beacon.read_end;
    object_unlock(&port->object);
    return status;
}

msp_status port_release(uint64_t handle)
{
    struct port *port = object_lock(KIND_PORT, handle);
    if (!port)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&port->takers, &wakeups);
    if (port->has_beacon)
        beacon_close(&port->beacon);
    /* The wakers keep their links, which nothing follows once the handle is stale. */
    object_retire(&port->object);
    object_unlock(&port->object);
    object_free(KIND_PORT, &port->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}
