/* One publisher sends numbered ticks to a fast subscriber and a slow one. The publisher waits for neither, so
 * the slow one misses ticks, but it knows how many: for each of them, seen + missed = published. */
#include <mainspring.h>

#include <inttypes.h>
#include <stdio.h>

enum { TICKS = 20000, BURST = 50, KEPT = 256 };

struct reader {
    const char *name;
    uint64_t pause; /* nanoseconds after each tick */
    msp_subscription subscription;
    uint64_t seen, missed;
};

static struct reader readers[] = {{.name = "fast"}, {.name = "slow", .pause = MSP_MILLISECOND}};
enum { READERS = sizeof readers / sizeof readers[0] };

static msp_status read_ticks(msp_cx cx, void *state)
{
    struct reader *reader = state;
    for (;;) {
        uint64_t tick, missed = 0;
        size_t size;
        msp_status status =
            msp_subscription_receive(cx, reader->subscription, &tick, sizeof tick, &size, &missed);
        reader->missed += missed;
        if (status != MSP_OK)
            return status == MSP_CLOSED ? MSP_OK : status;
        if (tick != reader->seen++ + reader->missed)
            return MSP_FAILED;
        if (reader->pause && (status = msp_sleep_until(cx, msp_after(reader->pause))) != MSP_OK)
            return status;
    }
}

static msp_status publish_ticks(msp_cx cx, void *channel)
{
    msp_scope scope;
    msp_status status = msp_cx_scope(cx, &scope);
    for (int i = 0; i < READERS && status == MSP_OK; i++) {
        status = msp_channel_subscribe(channel, &readers[i].subscription);
        if (status == MSP_OK)
            status = msp_spawn_fiber(scope, read_ticks, NULL, &readers[i], NULL, NULL);
    }
    for (uint64_t tick = 0; tick < TICKS && status == MSP_OK; tick++) {
        status = msp_channel_publish(channel, &tick, sizeof tick);
        if (status == MSP_OK && tick % BURST == 0)
            status = msp_sleep_until(cx, msp_after(MSP_MILLISECOND));
    }
    msp_channel_close(channel);
    return status;
}

int main(void)
{
    msp_runtime runtime = NULL;
    msp_channel channel = NULL;
    msp_status status = msp_runtime_create(NULL, &runtime);
    if (status == MSP_OK)
        status = msp_channel_create(KEPT, sizeof(uint64_t), &channel);
    if (status == MSP_OK)
        status = msp_run_fiber(runtime, publish_ticks, NULL, channel);

    for (struct reader *reader = readers; reader < readers + READERS; reader++) {
        printf("%s: %" PRIu64 " seen + %" PRIu64 " missed of %d published\n", reader->name, reader->seen,
               reader->missed, TICKS);
        if (status == MSP_OK && reader->seen + reader->missed != TICKS)
            status = MSP_FAILED;
        msp_subscription_release(reader->subscription);
    }
    msp_channel_release(channel);
    msp_runtime_release(runtime);
    if (status != MSP_OK)
        (void)fprintf(stderr, "ticker: %s\n", msp_status_message(status));
    return status != MSP_OK;
}
