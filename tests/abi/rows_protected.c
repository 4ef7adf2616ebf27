#include "table.h"

static msp_protected make_object(void)
{
    msp_protected object;
    assert_ok(msp_protected_create(&(int32_t){7}, sizeof(int32_t), NULL, &object));
    return object;
}

/* The guard alone keeps its object. */
static msp_protected_guard make_guard(struct fixture *f)
{
    msp_protected object = make_object();
    msp_protected_guard guard;
    assert_ok(msp_protected_procedure(f->cx, object, &guard));
    assert_ok(msp_protected_release(object));
    return guard;
}

static void release_both(msp_protected object, msp_protected_guard guard)
{
    assert_ok(msp_protected_guard_release(guard));
    assert_ok(msp_protected_release(object));
}

ROW(msp_protected_create)
{
    msp_protected object;
    msp_protected_options options = {.size = sizeof options};
    FLAGS_FIELD(options.flags);
    BAD_FIELD(options.entries, REFUSED(MSP_MAX_PROTECTED_ENTRIES + 1, MSP_BAD_OPTION));
    BAD_FIELD(options.caller, REFUSED(f->cx, MSP_BAD_OPTION));
    TRY(msp_protected_create, NULL,
        VALUE((size_t)0, REFUSED(MSP_MAX_PROTECTED_SIZE + 1, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE)),
        OPTIONS(&options), OUT(&object));
    assert_ok(msp_protected_release(object));

    options.flags = MSP_PROTECTED_RAVENSCAR;
    options.caller = f->cx;
    BAD_FIELD(options.entries, REFUSED(2, MSP_BAD_OPTION));
    HANDLE_FIELD(options.caller);
    TRY(msp_protected_create, NULL, 8, &options, OUT(&object));
    assert_ok(msp_protected_release(object));
}

ROW(msp_protected_size)
{
    msp_protected object = make_object();
    size_t size;
    TRY(msp_protected_size, HANDLE(object), OUT(&size));
    cr_assert_eq(size, sizeof(int32_t));
    assert_ok(msp_protected_release(object));
}

ROW(msp_protected_release)
{
    msp_protected object = make_object();
    TRY(msp_protected_release, RELEASED(object));
}

ROW(msp_protected_function)
{
    msp_protected object = make_object();
    msp_protected_guard guard;
    TRY(msp_protected_function, HANDLE(f->cx), HANDLE(object), OUT(&guard));
    release_both(object, guard);
}

ROW(msp_protected_procedure)
{
    msp_protected object = make_object();
    msp_protected_guard guard;
    TRY(msp_protected_procedure, HANDLE(f->cx), HANDLE(object), OUT(&guard));
    release_both(object, guard);
}

ROW(msp_protected_entry)
{
    msp_protected object = make_object();
    msp_protected_guard guard;
    assert_ok(msp_protected_procedure(f->cx, object, &guard));
    assert_ok(msp_protected_set_barrier(guard, 0, 1));
    assert_ok(msp_protected_guard_release(guard));
    TRY(msp_protected_entry, HANDLE(f->cx), HANDLE(object),
        VALUE(0U, REFUSED(1, MSP_BAD_ARGUMENT), REFUSED(UINT32_MAX, MSP_BAD_ARGUMENT)), OUT(&guard));
    release_both(object, guard);
}

#define OFFSET VALUE((size_t)0, REFUSED(1, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE))
#define SIZE VALUE(sizeof(int32_t), REFUSED(5, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE))

ROW(msp_protected_read)
{
    msp_protected_guard guard = make_guard(f);
    int32_t value;
    TRY(msp_protected_read, HANDLE(guard), OFFSET, OUT(&value), SIZE);
    cr_assert_eq(value, 7);
    assert_ok(msp_protected_guard_release(guard));
}

ROW(msp_protected_write)
{
    msp_protected_guard guard = make_guard(f);
    int32_t value = 8, got;
    TRY(msp_protected_write, HANDLE(guard), OFFSET, POINTER(&value), SIZE);
    assert_ok(msp_protected_read(guard, 0, &got, sizeof got));
    cr_assert_eq(got, 8);
    assert_ok(msp_protected_guard_release(guard));
}

ROW(msp_protected_set_barrier)
{
    msp_protected_guard guard = make_guard(f);
    uint32_t open;
    TRY(msp_protected_set_barrier, HANDLE(guard), VALUE(0U, REFUSED(1, MSP_BAD_ARGUMENT)), 256);
    assert_ok(msp_protected_barrier(guard, 0, &open, NULL));
    cr_assert_eq(open, 1);
    assert_ok(msp_protected_guard_release(guard));
}

ROW(msp_protected_barrier)
{
    msp_protected_guard guard = make_guard(f);
    uint32_t open;
    size_t waiting;
    TRY(msp_protected_barrier, HANDLE(guard), VALUE(0U, REFUSED(1, MSP_BAD_ARGUMENT)), OPTIONAL_OUT(&open),
        OPTIONAL_OUT(&waiting));
    cr_assert(open == 0 && waiting == 0);
    assert_ok(msp_protected_guard_release(guard));
}

ROW(msp_protected_guard_release)
{
    msp_protected_guard guard = make_guard(f);
    TRY(msp_protected_guard_release, RELEASED(guard));
}
