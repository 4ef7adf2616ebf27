/* The bad-input table. Every exported function has a row, in the rows_TOPIC.c of its topic.
 *
 *     ROW(msp_port_take)
 *     {
 *         uint64_t tokens[4];
 *         size_t count;
 *         ... make what a valid call needs ...
 *         TRY(msp_port_take, HANDLE(f->cx), HANDLE(f->port), OUT(&tokens[0]),
 *             VALUE(4, REFUSED(0, MSP_BAD_SIZE)), OUT(&count));
 *         ... assert what the valid call gave, and release all that the row made ...
 *     }
 *
 * TRY makes the call once for each fault of each marked argument, with the others valid, and checks the
 * status and that nothing was written through any pointer. Then it makes the valid call, which must
 * succeed. An argument with no bad value needs no mark. Arguments are evaluated many times.
 *
 * A row runs twice, and the handles of the first run are the stale ones of the second. It keeps no state
 * outside its body, so other drivers can run the rows from `rows` in any order and on any thread.
 */
#ifndef ABI_TABLE_H
#define ABI_TABLE_H

#include "trial.h"

/* What every row starts with, as `f`. A row that releases one of these sets it to null. */
struct fixture {
    msp_runtime runtime; /* with one worker */
    msp_scope scope;     /* its root scope */
    msp_cx cx;           /* a thread's context on it; in ROW_IN_TASK, the fiber's */
    msp_task task;       /* a future in `scope` that parks, and ends when it is woken */
    msp_port port;       /* empty */
    struct trial trial;
};

struct row {
    const char *function;
    void (*body)(struct fixture *f);
    bool in_task;
    const struct row *next;
};

extern const struct row *rows;

void row_register(struct row *row);

/* Runs the row on a new fixture. `history` takes its handles from one run to the next. */
void row_run(const struct row *row, struct history *history);

/* The whole test of one row. */
void row_check(const struct row *row);

/* check_rows.sh looks for the symbol row_FUNCTION. */
#define ROW_WHERE(name, task)                                                                                \
    static void name##_row(struct fixture *f);                                                               \
    struct row row_##name = {.function = #name, .body = name##_row, .in_task = (task)};                      \
    __attribute__((constructor)) static void name##_register(void)                                           \
    {                                                                                                        \
        row_register(&row_##name);                                                                           \
    }                                                                                                        \
    Test(bad_input, name)                                                                                    \
    {                                                                                                        \
        row_check(&row_##name);                                                                              \
    }                                                                                                        \
    static void name##_row(struct fixture *f)

#define ROW(name) ROW_WHERE(name, false)
#define ROW_IN_TASK(name) ROW_WHERE(name, true)

/* For a function that returns no status, since every input is valid. The body asserts that. */
#define ROW_WITHOUT_STATUS(name)                                                                             \
    const char row_##name = 0;                                                                               \
    Test(bad_input, name)

#define TRY(function, ...) TRY_EXPECTING(MSP_OK, function, __VA_ARGS__)

/* For a valid call that ends otherwise, such as with MSP_TIMED_OUT. */
#define TRY_EXPECTING(status, function, ...)                                                                 \
    do {                                                                                                     \
        trial_start(&f->trial, &(struct site){#function, __FILE__, __LINE__, status}, __VA_ARGS__);          \
        while (trial_next(&f->trial))                                                                        \
            trial_judge(&f->trial, function(__VA_ARGS__));                                                   \
    } while (0)

/* Handles: null, stale, of each other kind, from another copy of the library, and never issued. */
#define HANDLE(handle) MARK(handle, .role = ROLE_HANDLE, .type = TYPE_OF(handle))
#define OPTIONAL_HANDLE(handle) MARK(handle, .role = ROLE_HANDLE, .type = TYPE_OF(handle), .optional = true)
/* One that the call ends, so that the same call is then refused. */
#define RELEASED(handle) MARK(handle, .role = ROLE_HANDLE, .type = TYPE_OF(handle), .released = true)

/* Input or a callback that must not be null. */
#define POINTER(pointer) MARK(pointer, .role = ROLE_POINTER)

/* Output. It is overwritten with a pattern first, except for IN_OUT. */
#define OUT(pointer) OUT_BYTES(pointer, sizeof(__typeof__(*(pointer))))
#define OUT_BYTES(pointer, count) MARK(pointer, .role = ROLE_OUT, .size = (count))
#define OPTIONAL_OUT(pointer)                                                                                \
    MARK(pointer, .role = ROLE_OUT, .size = sizeof(__typeof__(*(pointer))), .optional = true)
#define IN_OUT(pointer) IN_OUT_BYTES(pointer, sizeof(__typeof__(*(pointer))))
#define IN_OUT_BYTES(pointer, count) MARK(pointer, .role = ROLE_IN_OUT, .size = (count))

/* Structs that begin with their size, which the row sets: bad sizes, and options from a later release. */
#define OPTIONS(pointer) MARK(pointer, .role = ROLE_OPTIONS, .size = sizeof *(pointer), .optional = true)
#define REQUIRED_OPTIONS(pointer) MARK(pointer, .role = ROLE_OPTIONS, .size = sizeof *(pointer))
#define REPORT(pointer) MARK(pointer, .role = ROLE_REPORT, .size = sizeof *(pointer))

/* An integer or a pointer, followed by up to four REFUSED(bad value, status). */
#define VALUE(valid, ...) MARK(valid, .role = ROLE_VALUE, .refusals = {__VA_ARGS__})
#define REFUSED(value, status)                                                                               \
    {                                                                                                        \
        (uint64_t)(uintptr_t)(value), status                                                                 \
    }
#define FLAGS(flags) VALUE(flags, REFUSED(WITH_TOP_BIT(flags), MSP_BAD_OPTION))

/* Statements that give the next TRY faults in the fields of a struct that it passes. */
#define BAD_FIELD(field, ...) MARK_FIELD(field, .role = ROLE_VALUE, .refusals = {__VA_ARGS__})
#define FLAGS_FIELD(field) BAD_FIELD(field, REFUSED(WITH_TOP_BIT(field), MSP_BAD_OPTION))
#define HANDLE_FIELD(field) MARK_FIELD(field, .role = ROLE_HANDLE, .type = TYPE_OF(field), .optional = true)

/* Text of `length` bytes, up to 65,536, to pass a limit with. */
const char *text_of_length(size_t length);

/* A callback that counts its calls in an atomic_int, to show that a refused call took no ownership. */
void count_call(void *calls);

/* Yields until count_call has run, and asserts that it ran once. */
void await_call(msp_cx cx, const atomic_int *calls);

/* The workings of the marks. The comma turns an array or a function into a pointer. */
#define DESCRIBE(x, ...)                                                                                     \
    trial_argument(&f->trial,                                                                                \
                   &(struct argument){.id = __COUNTER__, .text = #x, .valid = (uintptr_t)(x), __VA_ARGS__})
#define MARK(x, ...) ((__typeof__((void)0, (x)))DESCRIBE(x, __VA_ARGS__))
#define MARK_FIELD(x, ...) (void)DESCRIBE(x, .field = &(x), .size = sizeof(__typeof__(x)), __VA_ARGS__)
#define WITH_TOP_BIT(x) ((uint64_t)(x) | (uint64_t)1 << (8 * sizeof(__typeof__(x)) - 1))
#define TYPE_OF(handle)                                                                                      \
    _Generic(handle, msp_runtime                                                                             \
             : TYPE_RUNTIME, msp_scope                                                                       \
             : TYPE_SCOPE, msp_cx                                                                            \
             : TYPE_CX, msp_task                                                                             \
             : TYPE_TASK, msp_port                                                                           \
             : TYPE_PORT, default                                                                            \
             : TYPE_OTHER)

#endif
