#include "support/support.h"

#include "sched/runq.h"

/* The queue never looks at a task, so these stand in for them. */
enum { ITEMS = 100000 };
static atomic_uchar taken[ITEMS];

static struct task *item(size_t number)
{
    return (struct task *)(void *)&taken[number];
}

static void take_all(struct task **tasks, int count)
{
    for (int i = 0; i < count; i++)
        atomic_fetch_add((atomic_uchar *)(void *)tasks[i], 1);
}

static void push_range(struct runq *queue, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        cr_assert(runq_push(queue, item(i)));
}

Test(runq, a_thief_takes_the_older_half_rounded_up)
{
    static struct runq queue;
    struct task *tasks[RUNQ_CAPACITY / 2];
    push_range(&queue, 0, 5);
    cr_assert_eq(runq_steal(&queue, tasks), 3);
    cr_assert(tasks[0] == item(0) && tasks[2] == item(2));
    cr_assert_eq(runq_steal(&queue, tasks), 1);
    cr_assert_eq(runq_steal(&queue, tasks), 1);
    cr_assert_eq(runq_steal(&queue, tasks), 0);
}

Test(runq, overflow_takes_only_the_newest_and_never_those_of_the_cycle)
{
    const size_t cycles[] = {0, 10, RUNQ_CAPACITY / 2, RUNQ_CAPACITY - 3, RUNQ_CAPACITY};
    for (size_t i = 0; i < COUNT_OF(cycles); i++) {
        struct runq queue = {0};
        struct task *tasks[RUNQ_CAPACITY / 2];
        push_range(&queue, 0, cycles[i]);
        runq_begin_cycle(&queue);
        push_range(&queue, cycles[i], RUNQ_CAPACITY);
        cr_assert_eq(runq_push(&queue, item(0)), 0);
        size_t kept = cycles[i] > RUNQ_CAPACITY / 2 ? cycles[i] : RUNQ_CAPACITY / 2;
        cr_assert_eq(runq_shed(&queue, tasks), (int)(RUNQ_CAPACITY - kept));
        cr_assert(kept == RUNQ_CAPACITY || tasks[0] == item(kept));
        for (size_t next = 0; next < kept; next++) {
            if (next == cycles[i]) {
                cr_assert_null(runq_pop(&queue));
                runq_begin_cycle(&queue);
            }
            cr_assert_eq(runq_pop(&queue), item(next));
        }
        cr_assert_eq(runq_length(&queue), 0);
    }
}

static atomic_bool all_pushed;

static void *thieve(void *queue)
{
    struct task *tasks[RUNQ_CAPACITY / 2];
    while (!all_pushed || runq_length(queue))
        take_all(tasks, (int)runq_steal(queue, tasks));
    return NULL;
}

Test(runq, among_thieves_and_overflows_each_task_is_taken_once)
{
    static struct runq queue;
    pthread_t thieves[] = {test_thread_start(thieve, &queue), test_thread_start(thieve, &queue)};
    struct task *tasks[RUNQ_CAPACITY / 2];
    for (size_t i = 0; i < ITEMS; i++) {
        while (!runq_push(&queue, item(i))) {
            int count = runq_shed(&queue, tasks);
            take_all(tasks, count ? count : (tasks[0] = runq_pop(&queue)) != NULL);
        }
        if (i % 1000 == 0)
            runq_begin_cycle(&queue);
        if (i % 3 == 0)
            take_all(tasks, (tasks[0] = runq_pop(&queue)) != NULL);
    }
    all_pushed = true;
    for (size_t i = 0; i < COUNT_OF(thieves); i++)
        test_thread_join(thieves[i]);
    for (size_t i = 0; i < ITEMS; i++)
        cr_assert_eq(taken[i], 1, "task %zu", i);
}
