/* A protected object with an entry. Sensors record readings by a procedure, which opens the barrier when a
 * batch is full; a logger waits at the entry for each batch; the main thread watches by a function. */
#include <mainspring.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SENSORS = 4, READINGS = 5000, BATCH = 50 };
enum { BATCH_FULL }; /* the entry */

struct readings {
    int waiting, logged;
    uint64_t sum;
};

static msp_protected station;

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        (void)fprintf(stderr, "sensor: %s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static void check(msp_status status)
{
    require(status == MSP_OK, msp_status_message(status));
}

static struct readings load(msp_protected_guard guard)
{
    struct readings readings;
    check(msp_protected_read(guard, 0, &readings, sizeof readings));
    return readings;
}

static void store_and_leave(msp_protected_guard guard, struct readings readings)
{
    check(msp_protected_write(guard, 0, &readings, sizeof readings));
    check(msp_protected_set_barrier(guard, BATCH_FULL, readings.waiting >= BATCH));
    check(msp_protected_guard_release(guard));
}

static msp_status sensor(msp_cx cx, void *unused)
{
    (void)unused;
    for (uint64_t value = 1; value <= READINGS; value++) {
        msp_protected_guard guard;
        check(msp_protected_procedure(cx, station, &guard));
        struct readings readings = load(guard);
        readings.waiting++;
        readings.sum += value;
        store_and_leave(guard, readings);
    }
    return MSP_OK;
}

static msp_status logger(msp_cx cx, void *unused)
{
    (void)unused;
    for (int batch = 0; batch < SENSORS * READINGS / BATCH; batch++) {
        msp_protected_guard guard;
        check(msp_protected_entry(cx, station, BATCH_FULL, &guard));
        struct readings readings = load(guard);
        require(readings.waiting >= BATCH, "The entry ran before a batch was full.");
        readings.waiting -= BATCH;
        readings.logged += BATCH;
        store_and_leave(guard, readings);
    }
    return MSP_OK;
}

static struct readings look(msp_cx cx)
{
    msp_protected_guard guard;
    check(msp_protected_function(cx, station, &guard));
    struct readings readings = load(guard);
    check(msp_protected_guard_release(guard));
    return readings;
}

int main(void)
{
    msp_runtime runtime;
    msp_cx cx;
    msp_scope scope;
    check(msp_runtime_create(NULL, &runtime));
    check(msp_thread_cx_create(runtime, &cx));
    check(msp_scope_create(cx, NULL, &scope));
    msp_protected_options options = {.size = sizeof options, .flags = MSP_PROTECTED_RAVENSCAR};
    check(msp_protected_create(NULL, sizeof(struct readings), &options, &station));

    check(msp_spawn_fiber(scope, logger, NULL, NULL, NULL, NULL));
    for (int i = 0; i < SENSORS; i++)
        check(msp_spawn_fiber(scope, sensor, NULL, NULL, NULL, NULL));
    for (int i = 0; i < 100; i++)
        require(look(cx).logged % BATCH == 0, "Part of a batch was logged.");
    check(msp_scope_join(cx, scope, NULL));

    struct readings last = look(cx);
    require(last.waiting == 0 && last.logged == SENSORS * READINGS, "A reading was not logged.");
    require(last.sum == (uint64_t)SENSORS * READINGS * (READINGS + 1) / 2, "A reading was lost.");
    printf("%d sensors, %d readings logged in batches of %d, none lost\n", SENSORS, last.logged, BATCH);

    check(msp_protected_release(station));
    check(msp_scope_release(scope));
    check(msp_runtime_close(cx, runtime));
    check(msp_cx_release(cx));
    check(msp_runtime_release(runtime));
    return EXIT_SUCCESS;
}
