/* Events as the FreeBSD and macOS manual pages describe them, with the numbers of their headers. */
#include "reactor/kqueue_event.h"
#include "support/support.h"

#include <errno.h>

enum { READ = -1, WRITE = -2, TIMER = -7, APPLE_USER = -10, FREEBSD_USER = -11 };
enum { ADDED = 0x1 | 0x20, APPLE_URGENT = 0x2000, ERROR = 0x4000, END = 0x8000, LOW_WATER = 1, TOKEN = 256 };

Test(kqueue_event, reading_and_writing_are_separate)
{
    cr_assert_eq(kqueue_readiness(TOKEN, READ, ADDED, 0) & (READY_READ | READY_WRITE), READY_READ);
    cr_assert_eq(kqueue_readiness(TOKEN, WRITE, ADDED, 0), READY_WRITE);
}

Test(kqueue_event, end_of_file_is_for_the_reader_alone_who_must_read_on)
{
    cr_assert_eq(kqueue_readiness(TOKEN, READ, ADDED | END, 0), READY_READ | READY_BEYOND_DATA);
}

Test(kqueue_event, no_read_event_vouches_for_a_short_read)
{
    cr_assert(kqueue_readiness(TOKEN, READ, ADDED | APPLE_URGENT, 0) & READY_BEYOND_DATA);
    cr_assert(kqueue_readiness(TOKEN, READ, ADDED, 0) & READY_BEYOND_DATA);
}

Test(kqueue_event, a_socket_error_or_a_lost_reader_is_ready_every_way)
{
    cr_assert_eq(kqueue_readiness(TOKEN, READ, ADDED | END, ECONNRESET), READY_EVERY_WAY);
    cr_assert_eq(kqueue_readiness(TOKEN, WRITE, ADDED | END, ECONNREFUSED), READY_EVERY_WAY);
    cr_assert_eq(kqueue_readiness(TOKEN, WRITE, ADDED | END, 0), READY_EVERY_WAY);
}

Test(kqueue_event, filter_flags_are_an_error_only_at_end_of_file)
{
    cr_assert_not(kqueue_readiness(TOKEN, READ, ADDED, LOW_WATER) & READY_WRITE);
}

Test(kqueue_event, an_error_that_comes_back_as_an_event_is_ready_every_way)
{
    cr_assert_eq(kqueue_readiness(TOKEN, READ, ERROR, 0), READY_EVERY_WAY);
    cr_assert_eq(kqueue_readiness(TOKEN, WRITE, ERROR, 0), READY_EVERY_WAY);
}

Test(kqueue_event, a_user_event_with_a_watch_s_token_is_a_hang_up)
{
    cr_assert_eq(kqueue_readiness(TOKEN, APPLE_USER, 0, 0), READY_EVERY_WAY);
    cr_assert_eq(kqueue_readiness(NEVER - 1, FREEBSD_USER, 0, 0), READY_EVERY_WAY);
}

Test(kqueue_event, wakes_and_alarms_reach_no_watch)
{
    cr_assert_eq(kqueue_readiness(TOKEN_WAKE, APPLE_USER, ADDED, 0), 0);
    cr_assert_eq(kqueue_readiness(TOKEN_WAKE, FREEBSD_USER, ERROR, 0), 0);
    cr_assert_eq(kqueue_readiness(TOKEN_ALARM, TIMER, ADDED, 0), 0);
}
