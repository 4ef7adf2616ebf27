/* micro [--workers N] [NAME]: nanoseconds an operation, unless the name says otherwise. */
#include "micro.h"

static const struct workload workloads[] = {
    {"bytes_per_sleeping_task", bytes_per_sleeping_task},
    {"spawn_join", spawn_join},
    {"yield", yield},
    {"ping_pong_round_trip", ping_pong_round_trip},
    {"mutex_100_tasks", mutex_100_tasks},
    {"timer_set_cancel", timer_set_cancel},
    {"pubsub_delivery_16_subscribers", pubsub_delivery_16_subscribers},
    {"sleep_200us_late_us", sleep_200us_late_us},
    {"fiber_spawn_join", fiber_spawn_join},
    {"fiber_yield", fiber_yield},
    {"fiber_ping_pong_round_trip", fiber_ping_pong_round_trip},
    {NULL, NULL},
};

int main(int argc, char **argv)
{
    return workloads_main(argc, argv, workloads);
}
