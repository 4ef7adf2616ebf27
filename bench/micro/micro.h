/* The scheduler workloads. Each does the work of its namesake in bench/peers. */
#ifndef MICRO_MICRO_H
#define MICRO_MICRO_H

#include "workload.h"

/* Futures, against Tokio */
double bytes_per_sleeping_task(msp_cx cx);
double spawn_join(msp_cx cx);
double yield(msp_cx cx);
double ping_pong_round_trip(msp_cx cx);
double mutex_100_tasks(msp_cx cx);
double timer_set_cancel(msp_cx cx);
double pubsub_delivery_16_subscribers(msp_cx cx);
double sleep_200us_late_us(msp_cx cx);

/* Fibers, against Go */
double fiber_spawn_join(msp_cx cx);
double fiber_yield(msp_cx cx);
double fiber_ping_pong_round_trip(msp_cx cx);

#endif
