/* The helpers that need no runtime. */
#include "support.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

const char *test_show_statuses(const char *call, msp_status got, msp_status wanted)
{
    static _Thread_local char text[512];
    snprintf(text, sizeof text, "%s (%d), but got %s (%d) from %s", msp_status_name(wanted), wanted,
             msp_status_name(got), got, call);
    return text;
}

pthread_t test_thread_start(void *(*body)(void *), void *argument)
{
    pthread_t thread;
    cr_assert_eq(pthread_create(&thread, NULL, body, argument), 0);
    return thread;
}

void *test_thread_join(pthread_t thread)
{
    void *result;
    cr_assert_eq(pthread_join(thread, &result), 0);
    return result;
}

void test_nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 200L * MSP_MICROSECOND}, NULL);
}

struct test_random test_random_seeded(uint64_t seed)
{
    const char *other = getenv("TEST_SEED");
    return (struct test_random){seed ^ (other ? strtoull(other, NULL, 0) << 32 : 0)};
}

/* SplitMix64 */
uint64_t test_random_next(struct test_random *random)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

uint64_t test_random_below(struct test_random *random, uint64_t bound)
{
    cr_assert_gt(bound, 0);
    return test_random_next(random) % bound;
}

void test_random_fill(struct test_random *random, void *bytes, size_t size)
{
    for (size_t done = 0; done < size; done += sizeof(uint64_t)) {
        uint64_t bits = test_random_next(random);
        memcpy((char *)bytes + done, &bits, size - done < sizeof bits ? size - done : sizeof bits);
    }
}

/* The system hands out the lowest free number, so a long gap means that there are no more. */
size_t test_open_descriptors(void)
{
    enum { LONGEST_GAP = 4096 };
    size_t count = 0;
    for (int descriptor = 0, highest = 0; descriptor < highest + LONGEST_GAP; descriptor++) {
        if (fcntl(descriptor, F_GETFD) != -1) {
            count++;
            highest = descriptor;
        }
    }
    return count;
}
