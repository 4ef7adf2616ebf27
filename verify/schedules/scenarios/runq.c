/* The run queue alone, with four slots. */
#include "support.h"

#include "sched/runq.h"

enum { TASKS = 2 * RUNQ_CAPACITY };

/* Plain, so that a handover which orders too little is a race. */
struct task {
    bool queued;
};

FRESH struct runq queue;
FRESH struct task tasks[TASKS];
FRESH int pushed;

static void take(struct task *const *taken, int count)
{
    for (int i = 0; i < count; i++) {
        CHECK(taken[i]->queued && (i == 0 || taken[i] > taken[i - 1]));
        taken[i]->queued = false;
    }
}

static void push(void)
{
    struct task *task = &tasks[pushed++], *shed[RUNQ_CAPACITY / 2];
    task->queued = true;
    if (runq_push(&queue, task))
        return;
    int count = runq_shed(&queue, shed);
    if (count < 0) {
        CHECK(runq_push(&queue, task));
        return;
    }
    take(shed, count);
    take(&task, 1);
}

/* Only what was queued when the cycle began is polled in it, in order; and none of that is shed. */
static void cycle(int pushes)
{
    runq_begin_cycle(&queue);
    struct task *end = &tasks[pushed], *last = NULL;
    while (pushes--)
        push();
    for (struct task *task; (task = runq_pop(&queue)); last = task) {
        CHECK(task < end && (!last || task > last));
        take(&task, 1);
    }
}

static void own(void)
{
    push();
    cycle(RUNQ_CAPACITY + 1);
    cycle(0);
    struct task *batch[] = {&tasks[pushed++]};
    batch[0]->queued = true;
    runq_push_all(&queue, batch, 1);
    cycle(1);
}

static void steal(void)
{
    struct task *stolen[RUNQ_CAPACITY / 2];
    take(stolen, (int)runq_steal(&queue, stolen));
}

static void steal_twice(void)
{
    steal();
    steal();
}

SCENARIO(each_task_leaves_the_run_queue_once, 4)
{
    TOGETHER(own, steal, steal_twice);
    cycle(0);
    CHECK(pushed == TASKS && runq_length(&queue) == 0);
    for (int i = 0; i < TASKS; i++)
        CHECK(!tasks[i].queued);
}
