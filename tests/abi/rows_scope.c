#include "table.h"

static msp_scope new_scope(msp_cx cx)
{
    msp_scope scope;
    assert_ok(msp_scope_create(cx, NULL, &scope));
    return scope;
}

static msp_status join_and_release(msp_cx cx, msp_scope scope)
{
    msp_status outcome;
    assert_ok(msp_scope_join(cx, scope, &outcome));
    assert_ok(msp_scope_release(scope));
    return outcome;
}

ROW(msp_scope_create)
{
    msp_scope_options options = {
        .size = sizeof options, .name = text_of_length(MSP_MAX_NAME), .parent = f->scope};
    msp_scope scope;
    FLAGS_FIELD(options.flags);
    HANDLE_FIELD(options.parent);
    BAD_FIELD(options.name, REFUSED(text_of_length(MSP_MAX_NAME + 1), MSP_TOO_LARGE));
    TRY(msp_scope_create, HANDLE(f->cx), OPTIONS(&options), OUT(&scope));
    assert_ok(join_and_release(f->cx, scope));
}

ROW(msp_cx_scope)
{
    msp_scope scope;
    TRY(msp_cx_scope, HANDLE(f->cx), OUT(&scope));
    cr_assert_eq(scope, f->scope);
}

ROW(msp_scope_join)
{
    msp_scope scope = new_scope(f->cx);
    msp_status outcome;
    TRY(msp_scope_join, HANDLE(f->cx), HANDLE(scope), OPTIONAL_OUT(&outcome));
    assert_ok(outcome);
    assert_ok(msp_scope_release(scope));
}

ROW(msp_scope_cancel)
{
    msp_scope scope = new_scope(f->cx);
    assert_status(msp_scope_cancel(f->scope), MSP_BORROWED);
    TRY(msp_scope_cancel, HANDLE(scope));
    assert_status(join_and_release(f->cx, scope), MSP_CANCELLED);
}

ROW(msp_scope_set_deadline)
{
    msp_scope scope = new_scope(f->cx);
    assert_status(msp_scope_set_deadline(f->scope, UINT64_MAX), MSP_BORROWED);
    TRY(msp_scope_set_deadline, HANDLE(scope), UINT64_MAX);
    assert_ok(join_and_release(f->cx, scope));
}

ROW(msp_scope_release)
{
    msp_scope scope = new_scope(f->cx);
    assert_status(msp_scope_release(f->scope), MSP_BORROWED);
    TRY(msp_scope_release, RELEASED(scope));
}
