/* Guards and pooling. The linker sends the library's memory calls through this file, which counts them and
 * can play a kernel that has no cheap guards. */
#include "os/coroutine.h"
#include "os/guard.h"
#include "support/support.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GUARD_ADVICE = 102, POPULATE_ADVICE = 22 };

static enum { AS_IT_IS, IGNORES_ADVICE, REFUSES_ADVICE } kernel;
static bool out_of_memory;
static _Atomic size_t calls, mapped, kept_from_huge_pages, protections_left = SIZE_MAX;

// NOLINTBEGIN: the linker chooses these names
__typeof__(mmap) __real_mmap64, __wrap_mmap64;
__typeof__(munmap) __real_munmap, __wrap_munmap;
__typeof__(madvise) __real_madvise, __wrap_madvise;
__typeof__(mprotect) __real_mprotect, __wrap_mprotect;

void *__wrap_mmap64(void *address, size_t size, int protection, int flags, int descriptor, off_t offset)
{
    calls++;
    if (out_of_memory)
        return MAP_FAILED;
    mapped += size;
    return __real_mmap64(address, size, protection, flags, descriptor, offset);
}

int __wrap_munmap(void *address, size_t size)
{
    calls++;
    mapped -= size;
    return __real_munmap(address, size);
}

int __wrap_madvise(void *address, size_t size, int advice)
{
    calls++;
    if (advice == MADV_NOHUGEPAGE)
        kept_from_huge_pages += size;
    if (kernel == AS_IT_IS || (advice != GUARD_ADVICE && advice != POPULATE_ADVICE))
        return __real_madvise(address, size, advice);
    errno = EINVAL;
    return kernel == IGNORES_ADVICE ? 0 : -1;
}

int __wrap_mprotect(void *address, size_t size, int protection)
{
    calls++;
    if (protections_left == 0)
        return -1;
    protections_left--;
    return __real_mprotect(address, size, protection);
}
// NOLINTEND

static void nothing(void *unused)
{
    (void)unused;
}

static struct coroutine *create(struct stack_cache *cache, size_t size, void (*entry)(void *))
{
    struct coroutine *coroutine;
    assert_ok(coroutine_create(cache, size, entry, NULL, &coroutine));
    return coroutine;
}

enum { GUARDED = 42 };
static char *volatile top;
static size_t stack_size, frame_size;

/* The fault must come after the size that was asked for, and before the next stack down. */
static void on_fault(int signal, siginfo_t *fault, void *context)
{
    (void)signal, (void)context;
    size_t depth = (size_t)(top - (char *)fault->si_addr);
    size_t end = stack_class_size(stack_class(stack_size)) + (size_t)getpagesize();
    _exit(depth >= stack_size && depth < end + STACK_GUARD ? GUARDED : 1);
}

/* Touches only the far end of each frame, as code without stack probes may. */
static __attribute__((no_sanitize("address", "thread"))) void descend(void *unused)
{
    (void)unused;
    top = __builtin_frame_address(0);
    for (size_t depth = frame_size; depth < 4 * stack_size + 2 * (size_t)STACK_GUARD; depth += frame_size)
        *(volatile char *)(top - depth) = 1;
}

static void assert_overflow_is_caught(size_t size, size_t frame)
{
    stack_size = size;
    frame_size = frame;
    pid_t child = fork();
    if (child == 0) {
        static char spare[256 << 10];
        cr_assert_eq(sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = sizeof spare}, NULL), 0);
        struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
        cr_assert_eq(sigaction(SIGSEGV, &action, NULL), 0);
        /* Its slot has been used and freed before, and has stacks below it. */
        struct stack stacks[3];
        for (size_t i = 0; i < COUNT_OF(stacks); i++)
            assert_ok(stack_allocate(stack_class(size), &stacks[i]));
        stack_free(stacks[2]);
        coroutine_resume(create(NULL, size, descend));
        _exit(2);
    }
    int status;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == GUARDED, "size %zu: status %#x", size, status);
}

static void assert_overflows_are_caught(void)
{
    assert_overflow_is_caught(SMALLEST_STACK, 512);
    assert_overflow_is_caught(100000, 512);
    assert_overflow_is_caught(DEFAULT_STACK, 100000);
}

Test(stack, an_overflow_hits_a_guard_even_with_large_frames)
{
    assert_overflows_are_caught();
}

Test(stack, an_overflow_hits_a_guard_where_the_kernel_refuses_cheap_ones)
{
    kernel = REFUSES_ADVICE;
    assert_overflows_are_caught();
}

Test(stack, an_overflow_hits_a_guard_where_an_emulator_only_pretends_to_make_cheap_ones)
{
    kernel = IGNORES_ADVICE;
    cr_assert_not(guards_are_cheap());
    assert_overflows_are_caught();
}

Test(stack, every_size_gets_the_least_class_that_holds_it)
{
    cr_assert_eq(stack_class(1), 0);
    for (unsigned i = 0; i < STACK_CLASSES; i++) {
        cr_assert_eq(stack_class(stack_class_size(i)), i);
        cr_assert_eq(stack_class(stack_class_size(i) + 1), i + 1);
    }
    struct stack largest;
    assert_ok(stack_allocate(stack_class(LARGEST_STACK), &largest));
    cr_assert_geq(largest.high - largest.low, (ptrdiff_t)LARGEST_STACK + STACK_HEADROOM);
    stack_free(largest);
}

Test(stack, running_out_of_memory_or_guards_is_a_status_and_loses_nothing)
{
    kernel = REFUSES_ADVICE;
    struct coroutine *coroutine = NULL;
    size_t before = mapped;
    out_of_memory = true;
    assert_status(coroutine_create(NULL, 0, nothing, NULL, &coroutine), MSP_NO_MEMORY);
    out_of_memory = false;
    protections_left = 0;
    assert_status(coroutine_create(NULL, 0, nothing, NULL, &coroutine), MSP_LIMIT);
    cr_assert_null(coroutine);
    cr_assert_eq(mapped, before);
    protections_left = 1;
    coroutine_destroy(NULL, create(NULL, 0, nothing));
    coroutine_destroy(NULL, create(NULL, 0, nothing));
}

static size_t mapping_limit(void)
{
    char line[32];
    FILE *file = fopen("/proc/sys/vm/max_map_count", "r");
    cr_assert(file && fgets(line, sizeof line, file));
    (void)fclose(file);
    return strtoul(line, NULL, 10);
}

Test(stack, at_the_limit_of_mappings_some_are_left_for_the_rest_of_the_program)
{
    static struct stack stacks[33000];
    bool too_slow = TEST_UNDER_TSAN ? true : TEST_UNDER_QEMU;
    if (too_slow || mapping_limit() / 2 > COUNT_OF(stacks))
        cr_skip_test("the limit is too high, or reaching it is too slow");
    kernel = REFUSES_ADVICE;
    size_t count = 0;
    msp_status status;
    while ((status = stack_allocate(0, &stacks[count])) == MSP_OK)
        cr_assert_lt(++count, COUNT_OF(stacks));
    assert_status(status, MSP_LIMIT);
    cr_assert_gt(count, mapping_limit() * 2 / 5);
    for (int i = 0; i < 100; i++)
        cr_assert(mmap(NULL, 1, i % 2 ? PROT_READ : PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) !=
                  MAP_FAILED);
    while (count > 0)
        stack_free(stacks[--count]);
    assert_ok(stack_allocate(0, &stacks[0]));
    stack_free(stacks[0]);
}

/* Creates through one cache and destroys through the other, as a spawner and a thief would. */
static void rise_and_fall(struct stack_cache caches[2], size_t count, size_t size)
{
    static struct coroutine *alive[3000];
    cr_assert_leq(count, COUNT_OF(alive));
    for (size_t i = 0; i < count; i++)
        alive[i] = create(&caches[0], size, nothing);
    for (size_t i = 0; i < count; i++)
        coroutine_destroy(&caches[1], alive[i]);
}

Test(stack, thousands_come_and_go_without_a_system_call)
{
    size_t count = TEST_UNDER_TSAN ? 300 : 3000;
    struct stack_cache caches[2] = {0};
    rise_and_fall(caches, count, 0);
    size_t before = calls;
    cr_assert_geq(before, count);
    for (int i = 0; i < 5; i++)
        rise_and_fall(caches, count - 100, 0);
    cr_assert_eq(calls, before);
    stack_cache_drain(&caches[0]);
    stack_cache_drain(&caches[1]);
    cr_assert_arr_eq(&caches[1], &(struct stack_cache){0}, sizeof caches[1]);
    rise_and_fall(caches, count, 0);
    cr_assert_eq(calls, before);
}

Test(stack, what_the_pool_has_no_room_for_is_unmapped)
{
    struct stack_cache caches[2] = {0};
    size_t before = mapped, size = 64 << 20;
    rise_and_fall(caches, 128, size);
    cr_assert_leq(mapped - before, 65 * size);
}

static size_t resident_pages(struct stack stack)
{
    unsigned char pages[DEFAULT_STACK / 4096 + 1] = {0};
    cr_assert_eq(mincore(stack.low, (size_t)(stack.high - stack.low), pages), 0);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        count += pages[i] & 1;
    return count;
}

Test(stack, it_takes_only_the_pages_that_are_touched_and_gives_them_back)
{
    struct stack kept, freed;
    guards_are_cheap();
    size_t before = mapped;
    assert_ok(stack_allocate(stack_class(DEFAULT_STACK), &kept));
    assert_ok(stack_allocate(stack_class(DEFAULT_STACK), &freed));
    cr_assert_eq(kept_from_huge_pages, mapped - before);
    freed.high[-1] = 1;
    cr_assert_eq(resident_pages(freed), 1);
    stack_free(freed);
    cr_assert_eq(resident_pages(freed), 0);
    stack_free(kept);
    cr_assert_eq(mapped, before);
}

Test(stack, the_tops_of_neighbours_fall_in_different_cache_sets)
{
    bool taken[64] = {false};
    for (int i = 0; i < 16; i++) {
        size_t set = (uintptr_t)create(NULL, 0, nothing) / 64 % 64;
        cr_assert_not(taken[set]);
        taken[set] = true;
    }
}
