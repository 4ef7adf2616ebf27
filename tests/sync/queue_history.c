#include "crowd.h"
#include "support/linearize.h"

enum { CAPACITY = 2, SENDERS = CROWD / 2, EACH = 100 };

struct operation {
    enum { SEND, RECEIVE, CLOSE } kind;
    msp_status status;
    uint32_t message;
};

struct state {
    uint32_t length, closed, messages[CAPACITY];
};

static bool apply(void *memory, const void *recorded)
{
    struct state *state = memory;
    const struct operation *operation = recorded;
    if (operation->kind == CLOSE) {
        state->closed = true;
        return true;
    }
    if (operation->kind == SEND) {
        if (state->closed || state->length == CAPACITY)
            return operation->status == (state->closed ? MSP_CLOSED : MSP_TIMED_OUT);
        state->messages[state->length++] = operation->message;
        return operation->status == MSP_OK;
    }
    if (!state->length)
        return operation->status == (state->closed ? MSP_CLOSED : MSP_TIMED_OUT);
    uint32_t oldest = state->messages[0];
    memmove(state->messages, state->messages + 1, sizeof state->messages - sizeof oldest);
    state->messages[CAPACITY - 1] = 0;
    state->length--;
    return operation->status == MSP_OK && operation->message == oldest;
}

static const struct state empty;
static const struct sequential_model model = {sizeof empty, &empty, apply};

struct recording {
    msp_queue queue;
    struct history *history;
    uint32_t sent[SENDERS];
};

/* The first sender to finish closes the queue under the others. */
static msp_status record(msp_cx cx, unsigned actor, void *shared)
{
    struct recording *recording = shared;
    struct operation operation = {.kind = RECEIVE};
    size_t size = sizeof operation.message;
    uint64_t began = history_begin(recording->history);
    if (actor >= SENDERS) {
        operation.status = msp_queue_receive(cx, recording->queue, &operation.message, size, &size);
    } else if (recording->sent[actor] < EACH) {
        operation = (struct operation){.kind = SEND, .message = recording->sent[actor] * SENDERS + actor};
        operation.status = msp_queue_send(cx, recording->queue, &operation.message, size);
        recording->sent[actor] += operation.status == MSP_OK;
    } else {
        operation.kind = CLOSE;
        assert_ok(msp_queue_close(recording->queue));
    }
    if (operation.status != MSP_PENDING && operation.status != MSP_CANCELLED)
        history_end(recording->history, began, &operation);
    return operation.status == MSP_CLOSED || operation.kind == CLOSE ? MSP_END_OF_STREAM : operation.status;
}

Test(queue_history, a_crowds_histories_are_linearizable)
{
    for (int round = 0; round < 5; round++) {
        struct recording recording = {.history = history_create(20000, sizeof(struct operation))};
        assert_ok(msp_queue_create(CAPACITY, sizeof(uint32_t), &recording.queue));
        crowd_run(record, &recording);
        cr_assert_gt(history_length(recording.history), (size_t)2 * EACH);
        cr_assert(history_linearizable(recording.history, &model));
        if (round == 0) {
            struct operation planted = {RECEIVE, MSP_OK, 0};
            history_end(recording.history, history_begin(recording.history), &planted);
            cr_assert_not(history_linearizable(recording.history, &model), "a message came twice");
        }
        history_destroy(recording.history);
        assert_ok(msp_queue_release(recording.queue));
    }
}

/* Checks three operations, of which the first two overlap or not. */
static bool accepts(bool overlap, struct operation a, struct operation b, struct operation c)
{
    struct history *history = history_create(3, sizeof a);
    uint64_t a_began = history_begin(history), b_began = history_begin(history);
    history_end(history, a_began, &a);
    history_end(history, overlap ? b_began : history_begin(history), &b);
    history_end(history, history_begin(history), &c);
    bool linearizable = history_linearizable(history, &model);
    history_destroy(history);
    return linearizable;
}

Test(queue_history, the_checker_reorders_only_what_overlaps)
{
    struct operation send_1 = {SEND, MSP_OK, 1}, send_2 = {SEND, MSP_OK, 2};
    struct operation got_1 = {RECEIVE, MSP_OK, 1}, got_2 = {RECEIVE, MSP_OK, 2};
    struct operation found_empty = {RECEIVE, MSP_TIMED_OUT, 0};
    cr_assert(accepts(false, send_1, send_2, got_1));
    cr_assert(accepts(true, send_1, send_2, got_2));
    cr_assert_not(accepts(false, send_1, send_2, got_2));
    cr_assert(accepts(true, send_1, found_empty, got_1));
    cr_assert_not(accepts(false, send_1, found_empty, got_1));
    cr_assert_not(accepts(true, send_1, got_1, got_1));
}
