/* The workloads. Returning MSP_PENDING without a wait is a yield. The last four are adversaries, which look
 * inside the scheduler to act at the worst moment. */
#include "ledger.h"

static struct subject *anyone(void)
{
    return &subjects[below(plan.tasks)];
}

static void wake_some(uint64_t most, int group)
{
    while (most-- && wake_parked(group))
        continue;
}

/* Everything that a task can do. The seed decides how much of the time goes to yielding. */
static msp_status poll_mixed(msp_cx cx, struct subject *self)
{
    if (below(8) < plan.seed % 8)
        return MSP_PENDING;
    if (below(200) == 0)
        wake_some(below(600), 0);
    if (below(100 + plan.tasks) == 0)
        open_gate();
    if (below(4) == 0)
        wake(below(16) ? anyone() : self);
    struct subject *other = anyone();
    if (below(50) == 0 && other != self)
        cancel(other);
    uint64_t choice = below(20);
    if (choice < 8)
        return park(cx, self, 0);
    if (choice < 12)
        return park_for(cx, self, below(300000));
    if (choice < 14)
        return wait_at_gate(cx, self);
    if (choice == 14)
        return below(2) ? MSP_OK : MSP_FAILED;
    return MSP_PENDING;
}

static void meddle_mixed(void)
{
    wake_some(below(1 + plan.tasks / 4), 0);
}

const struct workload mixed = {"mixed", 2, 1, poll_mixed, meddle_mixed};

static msp_status poll_yielder(msp_cx cx, struct subject *self)
{
    (void)cx;
    (void)self;
    return MSP_PENDING;
}

const struct workload yielders = {"yielders", 1, 0, poll_yielder, NULL};

/* Each wakes one other and parks, as with messages. One that finds its peer awake merges with it. */
static msp_status poll_messenger(msp_cx cx, struct subject *self)
{
    wake(anyone());
    return park(cx, self, 0);
}

const struct workload messages = {"messages", 2, 0, poll_messenger, meddle_mixed};

/* True for one caller in each of a worker's cycles. */
static bool first_in_cycle(const struct worker *worker)
{
    bool first = notes[worker->number] != worker->queue.cycle_end;
    notes[worker->number] = worker->queue.cycle_end;
    return first;
}

/* A fan-out that ends just before each exchange. One leader at a time keeps a worker's cycles long with
 * helpers, and lets its queue fall to one task when the exchange comes. The other leaders wait in the global
 * queue, which an exchange of equal numbers would then advance by one task in several long cycles. */
enum { LEADERS, HELPERS, FAN = 200 };

static msp_status poll_fan_out(msp_cx cx, struct subject *self)
{
    const struct worker *worker = this_thread.worker;
    if ((size_t)(self - subjects) < FAN * (size_t)plan.workers && (size_t)(self - subjects) < plan.tasks / 2)
        return park(cx, self, HELPERS);
    if (!first_in_cycle(worker))
        return park(cx, self, LEADERS);
    if (worker->cycles + 1 != worker->exchange_period)
        wake_some(FAN, HELPERS);
    return MSP_PENDING;
}

static void meddle_fan_out(void)
{
    wake_some(plan.tasks, LEADERS);
}

const struct workload fan_out = {"fan-out", 2 * FAN, 0, poll_fan_out, meddle_fan_out};

/* Pinned fibers make cycles long without being in the queue, which one leader at a time keeps short. */
static msp_status poll_pinned(msp_cx cx, struct subject *self)
{
    return this_thread.task->pinned || first_in_cycle(this_thread.worker) ? MSP_PENDING
                                                                          : park(cx, self, LEADERS);
}

const struct workload pinned = {"pinned", 2, 16, poll_pinned, meddle_fan_out};

/* Bursts. Whenever one chosen task is in a worker's queue, that worker wakes enough others to overflow it. If
 * overflow took the older half, the task would go back to the global queue each time it came out. */
static bool holds_victim(const struct runq *queue)
{
    for (uint64_t at = queue->head; at < queue->tail; at++)
        if (queue->slots[at % RUNQ_CAPACITY]->state == subjects)
            return true;
    return false;
}

static msp_status poll_bursts(msp_cx cx, struct subject *self)
{
    const struct worker *worker = this_thread.worker;
    if (self == subjects)
        return MSP_PENDING;
    if (holds_victim(&worker->queue))
        wake_some(RUNQ_CAPACITY + RUNQ_CAPACITY / 2 + below(64), 0);
    return self == subjects + 1 ? MSP_PENDING : park(cx, self, 0);
}

const struct workload bursts = {"bursts", 3 * RUNQ_CAPACITY, 0, poll_bursts, NULL};

/* A late swell. One chosen task joins the global queue behind all the others, and cycles are as short as can
 * be until it is at the front. Then every task runs in every cycle, until the next exchange lets it out. */
static msp_status poll_swell(msp_cx cx, struct subject *self)
{
    const struct worker *worker = this_thread.worker;
    struct cx *front = worker->runtime->global.tasks.first;
    if (self == subjects)
        return park(cx, self, 1);
    if (front && task_of(front)->state == subjects) {
        wake_some(plan.tasks, 0);
        return MSP_PENDING;
    }
    /* The queue is empty at each exchange, which then gives nothing back to wait behind the chosen task. */
    bool goes_on = first_in_cycle(worker) && !(front && worker->cycles + 1 == worker->exchange_period);
    return goes_on ? MSP_PENDING : park(cx, self, 0);
}

static void meddle_swell(void)
{
    if (subjects->standing == WAITING) {
        wake_some(plan.tasks, 0);
        wake_some(1, 1);
    }
}

const struct workload swell = {"swell", 8, 0, poll_swell, meddle_swell};
