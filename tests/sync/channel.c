#include "callers.h"
#include "crowd.h"

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

static msp_channel channel;
static msp_subscription subscription;

static void open_channel(size_t capacity, size_t message_size)
{
    assert_ok(msp_channel_create(capacity, message_size, &channel));
    assert_ok(msp_channel_subscribe(channel, &subscription));
}

static void end_channel(void)
{
    assert_ok(msp_subscription_release(subscription));
    assert_ok(msp_channel_release(channel));
}

/* One message for each letter. */
static void publish(const char *letters)
{
    for (; *letters; letters++)
        assert_ok(msp_channel_publish(channel, letters, 1));
}

static msp_status receive(msp_cx cx, msp_subscription from, uint64_t expected_missed, char expected_letter)
{
    char letter = 0;
    size_t size;
    uint64_t missed = UINT64_MAX;
    msp_status status = msp_subscription_receive(cx, from, &letter, 1, &size, &missed);
    cr_assert_eq(missed, expected_missed);
    cr_assert_eq(letter, expected_letter);
    return status;
}

StepTest(channel, a_subscriber_gets_what_is_published_after_it_joins)
{
    open_channel(4, 1);
    publish("a");
    msp_subscription late;
    assert_ok(msp_channel_subscribe(channel, &late));
    assert_status(receive(first.cx, late, 0, 0), MSP_PENDING);
    publish("b");
    cr_assert(woken(&first));
    assert_ok(receive(first.cx, late, 0, 'b'));
    assert_ok(receive(trying, subscription, 0, 'a'));
    assert_ok(receive(trying, subscription, 0, 'b'));
    assert_status(receive(trying, subscription, 0, 0), MSP_TIMED_OUT);
    assert_ok(msp_subscription_release(late));
    end_channel();
}

StepTest(channel, one_that_falls_behind_resumes_at_the_oldest_kept_with_an_exact_count)
{
    open_channel(3, 1);
    publish("abc");
    assert_ok(receive(trying, subscription, 0, 'a'));
    publish("defgh");
    assert_ok(receive(trying, subscription, 4, 'f'));
    assert_ok(receive(trying, subscription, 0, 'g'));
    end_channel();
}

StepTest(channel, skipped_messages_are_missed_at_their_place_in_the_order)
{
    open_channel(2, 1);
    publish("a");
    assert_ok(msp_channel_skip(channel, 10));
    msp_subscription late;
    assert_ok(msp_channel_subscribe(channel, &late));
    publish("b");
    assert_ok(receive(trying, subscription, 0, 'a'));
    assert_ok(receive(trying, subscription, 10, 'b'));
    assert_ok(receive(trying, late, 0, 'b'));
    publish("c");
    assert_ok(msp_channel_skip(channel, 100));
    publish("de");
    assert_ok(msp_channel_skip(channel, 7));
    assert_status(msp_channel_skip(channel, UINT64_MAX), MSP_LIMIT);
    assert_ok(msp_channel_close(channel));
    assert_status(msp_channel_skip(channel, 1), MSP_CLOSED);
    assert_ok(receive(trying, subscription, 101, 'd'));
    assert_ok(receive(trying, subscription, 0, 'e'));
    assert_status(receive(trying, subscription, 7, 0), MSP_CLOSED);
    assert_status(receive(trying, subscription, 0, 0), MSP_CLOSED);

    msp_channel_report report = {.size = sizeof report};
    assert_ok(msp_channel_inspect(channel, &report));
    cr_assert(report.published == 5 && report.skipped == 117 && report.subscribers == 2 && report.closed);
    assert_ok(msp_subscription_release(late));
    end_channel();
}

StepTest(channel, close_and_release_leave_what_is_kept_to_be_drained)
{
    open_channel(2, 1);
    publish("ab");
    msp_subscription idle;
    assert_ok(msp_channel_subscribe(channel, &idle));
    assert_status(receive(first.cx, idle, 0, 0), MSP_PENDING);
    assert_ok(msp_channel_close(channel));
    cr_assert(woken(&first));
    assert_status(receive(first.cx, idle, 0, 0), MSP_CLOSED);
    assert_status(msp_channel_publish(channel, "c", 1), MSP_CLOSED);
    assert_ok(receive(trying, subscription, 0, 'a'));
    assert_ok(msp_channel_release(channel));
    assert_ok(msp_subscription_release(idle));
    assert_ok(receive(trying, subscription, 0, 'b'));
    assert_status(receive(trying, subscription, 0, 0), MSP_CLOSED);
    assert_ok(msp_subscription_release(subscription));
}

StepTest(channel, releasing_a_subscription_wakes_its_waiter_with_closed)
{
    open_channel(2, 1);
    assert_status(receive(first.cx, subscription, 0, 0), MSP_PENDING);
    assert_ok(msp_subscription_release(subscription));
    cr_assert(woken(&first));
    assert_status(receive(first.cx, subscription, 0, 0), MSP_CLOSED);
    publish("a");
    assert_ok(msp_channel_release(channel));
}

StepTest(channel, a_buffer_too_small_leaves_the_message_and_its_count)
{
    open_channel(1, 5);
    assert_status(msp_channel_publish(channel, "longer", 6), MSP_TOO_LARGE);
    publish("a");
    assert_ok(msp_channel_publish(channel, "hello", 5));
    char buffer[5];
    size_t size;
    uint64_t missed;
    assert_status(msp_subscription_receive(trying, subscription, buffer, 4, &size, &missed),
                  MSP_BUFFER_TOO_SMALL);
    cr_assert(size == 5 && missed == 0);
    assert_ok(msp_subscription_receive(trying, subscription, buffer, 5, &size, &missed));
    cr_assert(size == 5 && missed == 1);
    cr_assert_arr_eq(buffer, "hello", 5);
    assert_ok(msp_channel_publish(channel, NULL, 0));
    assert_ok(msp_subscription_receive(trying, subscription, NULL, 0, &size, NULL));
    cr_assert_eq(size, 0U);
    end_channel();
}

StepTest(channel, a_batch_is_published_whole_and_received_up_to_a_limit_a_full_buffer_or_a_gap)
{
    open_channel(8, 3);
    assert_status(msp_channel_publish_batch(channel, "xyyyy", (size_t[]){1, 4}, 2), MSP_TOO_LARGE);
    assert_ok(msp_channel_publish_batch(channel, "abbcccde", (size_t[]){1, 0, 2, 3, 1, 1}, 6));
    assert_ok(msp_channel_skip(channel, 2));
    publish("fg");
    const struct {
        size_t capacity, limit, count, last_size;
        uint64_t missed;
        const char *bytes;
    } batches[] = {
        {8, 2, 2, 0, 0, "a"}, {5, 8, 2, 3, 0, "bbccc"}, {8, 8, 2, 1, 0, "de"}, {8, 8, 2, 1, 2, "fg"}};
    for (size_t i = 0; i < COUNT_OF(batches); i++) {
        char buffer[9] = {0};
        size_t sizes[8], count;
        uint64_t missed;
        assert_ok(msp_subscription_receive_batch(trying, subscription, buffer, batches[i].capacity, sizes,
                                                 batches[i].limit, &count, &missed));
        cr_assert_eq(count, batches[i].count);
        cr_assert_eq(sizes[count - 1], batches[i].last_size);
        cr_assert_eq(missed, batches[i].missed);
        cr_assert_str_eq(buffer, batches[i].bytes);
    }
    end_channel();
}

static char *pages;
static size_t page_size;

/* The fault comes from the subscriber's own copy, so what it interrupts is known. */
static void overtake(int number)
{
    (void)number;
    cr_assert_eq(mprotect(pages + page_size, page_size, PROT_READ | PROT_WRITE), 0);
    assert_ok(msp_channel_publish_batch(channel, "bbbbbbbbbbbbbbbbccccccccccccccc", (size_t[]){16, 15}, 2));
}

StepTest(channel, a_subscriber_overtaken_while_it_copies_gets_a_whole_message_and_an_exact_count)
{
    page_size = (size_t)sysconf(_SC_PAGESIZE);
    pages = mmap(NULL, 2 * page_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    cr_assert(pages != MAP_FAILED && mprotect(pages + page_size, page_size, PROT_NONE) == 0);
    struct sigaction action = {.sa_handler = overtake};
    cr_assert(sigaction(SIGSEGV, &action, NULL) == 0 && sigaction(SIGBUS, &action, NULL) == 0);

    open_channel(1, 24);
    assert_ok(msp_channel_publish(channel, "aaaaaaaaaaaaaaaaaaaaaaaa", 24));
    char *buffer = pages + page_size - 8; /* the copy faults after its first word */
    size_t size;
    uint64_t missed;
    assert_ok(msp_subscription_receive(trying, subscription, buffer, 24, &size, &missed));
    cr_assert(size == 15 && missed == 2);
    cr_assert_arr_eq(buffer, "ccccccccccccccc", 15);
    end_channel();
    cr_assert_eq(munmap(pages, 2 * page_size), 0);
}

enum { LONGEST = 4096, COPIES = 3000 };

static size_t length_of(uint64_t number)
{
    return LONGEST - number % 61;
}

static void *overwrite(void *stop)
{
    unsigned char message[LONGEST];
    for (uint64_t number = 0; !atomic_load((atomic_bool *)stop); number++) {
        memset(message, (unsigned char)number, sizeof message);
        assert_ok(msp_channel_publish(channel, message, length_of(number)));
    }
    return NULL;
}

Test(channel, a_subscriber_that_races_a_publisher_gets_whole_messages_and_exact_counts)
{
    open_channel(1, LONGEST);
    atomic_bool stop = false;
    pthread_t publisher = test_thread_start(overwrite, &stop);
    msp_cx cx = test_thread_cx(NULL);
    for (uint64_t copies = 0, number = 0; copies < COPIES && number < 100 * (uint64_t)COPIES;
         copies++, number++) {
        unsigned char message[LONGEST], expected[LONGEST];
        size_t size;
        uint64_t missed;
        assert_ok(msp_subscription_receive(cx, subscription, message, sizeof message, &size, &missed));
        number += missed;
        cr_assert_eq(size, length_of(number));
        memset(expected, (unsigned char)number, size);
        cr_assert_arr_eq(message, expected, size);
    }
    atomic_store(&stop, true);
    test_thread_join(publisher);
    assert_ok(msp_cx_release(cx));
    end_channel();
}

enum { PUBLISHERS = CROWD / 2, EACH = 3000, TOTAL = PUBLISHERS * EACH };

struct fan {
    atomic_uint publishing;
    uint32_t sent[CROWD];
    msp_subscription subscriptions[CROWD];
    uint64_t accounted[CROWD];
    _Atomic uint32_t order[TOTAL]; /* the message that the first to see each place saw there */
};

static msp_status publish_next(msp_cx cx, unsigned actor, struct fan *fan)
{
    uint32_t message = actor * EACH + ++fan->sent[actor];
    if (message % 97 == 0)
        assert_ok(msp_channel_skip(channel, 1));
    else
        assert_ok(msp_channel_publish(channel, &message, sizeof message));
    msp_subscription passer_by;
    assert_ok(msp_channel_subscribe(channel, &passer_by));
    assert_ok(msp_subscription_release(passer_by));
    if (fan->sent[actor] < EACH)
        return message % 4 ? MSP_OK : msp_sleep_until(cx, msp_after(MSP_MICROSECOND));
    if (atomic_fetch_sub(&fan->publishing, 1) == 1)
        assert_ok(msp_channel_close(channel));
    return MSP_END_OF_STREAM;
}

static msp_status fan_out(msp_cx cx, unsigned actor, void *shared)
{
    struct fan *fan = shared;
    if (actor < PUBLISHERS)
        return publish_next(cx, actor, fan);
    uint32_t messages[3];
    size_t sizes[3], count;
    uint64_t missed;
    msp_status status = msp_subscription_receive_batch(
        cx, fan->subscriptions[actor], messages, sizeof messages, sizes, 1 + actor % 3, &count, &missed);
    fan->accounted[actor] += missed;
    for (size_t i = 0; i < count; i++) {
        cr_assert_lt(fan->accounted[actor], (uint64_t)TOTAL);
        uint32_t seen = atomic_exchange(&fan->order[fan->accounted[actor]++], messages[i]);
        cr_assert(seen == 0 || seen == messages[i], "subscribers disagree on the order");
    }
    return status == MSP_CLOSED ? MSP_END_OF_STREAM : status;
}

Test(channel, a_crowd_sees_one_order_and_each_message_is_seen_or_missed)
{
    static struct fan fan = {.publishing = PUBLISHERS};
    open_channel(8, sizeof(uint32_t));
    for (int i = PUBLISHERS; i < CROWD; i++)
        assert_ok(msp_channel_subscribe(channel, &fan.subscriptions[i]));
    crowd_run(fan_out, &fan);
    for (int i = PUBLISHERS; i < CROWD; i++) {
        cr_assert_eq(fan.accounted[i], (uint64_t)TOTAL);
        assert_ok(msp_subscription_release(fan.subscriptions[i]));
    }
    uint32_t latest[PUBLISHERS] = {0};
    for (int i = 0; i < TOTAL; i++) {
        uint32_t message = atomic_load(&fan.order[i]);
        if (message) {
            cr_assert_gt(message, latest[(message - 1) / EACH], "a publisher's messages keep their order");
            latest[(message - 1) / EACH] = message;
        }
    }
    end_channel();
}
