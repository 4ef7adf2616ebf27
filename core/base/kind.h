/* The kinds of object. Each has a table of its own, and its number is in its handles. */
#ifndef BASE_KIND_H
#define BASE_KIND_H

enum kind {
    KIND_NONE, /* an object with no live handle */

    /* Scheduler */
    KIND_RUNTIME,
    KIND_SCOPE,
    KIND_TASK,
    KIND_TASK_CX, /* no table: a task's context is the task's slot under this kind */
    KIND_TASK_EXTRAS,
    KIND_NAME,
    KIND_OUTSIDER,
    KIND_PORT,
    KIND_WAIT,
    KIND_POOL,
    KIND_DUMP,

    /* Objects that begin with a struct source */
    KIND_FIRST_SOURCE,
    KIND_STREAM = KIND_FIRST_SOURCE,
    KIND_LISTENER,
    KIND_DATAGRAM,
    KIND_WATCH,
    KIND_AFTER_SOURCES,

    /* Other input and output */
    KIND_FILE = KIND_AFTER_SOURCES,
    KIND_SIGNALS,
    KIND_TICKER,
    KIND_PROCESS,
    KIND_LOOKUP,
    KIND_CONNECTOR,
    KIND_VIRTUAL_SOCKET,

    /* Channels and locks */
    KIND_PROMISE,
    KIND_CHANNEL,
    KIND_SUBSCRIPTION,
    KIND_QUEUE,
    KIND_SEMAPHORE,
    KIND_MUTEX,
    KIND_GUARD,
    KIND_TICKET_LOCK,

    /* Protected objects and transactions */
    KIND_PROTECTED,
    KIND_PROTECTED_GUARD,
    KIND_VARIABLE,
    KIND_CHUNK,
    KIND_TRANSACTION,
    KIND_GATE,

    /* Containers */
    KIND_MAP,
    KIND_SHARED_MAP,

    KIND_COUNT
};

#endif
