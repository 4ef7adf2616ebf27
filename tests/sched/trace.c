#include "common.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (size_t length = strlen(part); *text; text++)
        count += *text == *part && strncmp(text, part, length) == 0;
    return count;
}

/* An array of objects, one to a line, whose strings close and hold nothing that JSON forbids. */
static void assert_well_formed(const char *text)
{
    cr_assert_eq(*text++, '[');
    for (;; text += 2) {
        int depth = 0;
        cr_assert_eq(*text, '{');
        do {
            cr_assert_geq(*text, ' ');
            depth += (*text == '{') - (*text == '}');
            if (*text++ != '"')
                continue;
            for (; *text != '"'; text++) {
                cr_assert(*text >= ' ' && *text <= '~');
                if (*text == '\\') {
                    text++;
                    cr_assert(*text == '\\' || *text == '"');
                }
            }
            text++;
        } while (depth);
        if (strncmp(text, ",\n", 2) != 0)
            break;
    }
    cr_assert_str_eq(text, "\n]\n");
}

static msp_status yield_often(msp_cx cx, void *unused)
{
    (void)unused;
    for (int i = 1; i < 1000; i++)
        assert_ok(msp_yield(cx));
    return MSP_OK;
}

Test(trace, every_poll_of_every_runtime_is_in_it_and_names_stay_text)
{
    char folder[] = "/tmp/mainspring-XXXXXX", path[64];
    cr_assert_not_null(mkdtemp(folder));
    (void)snprintf(path, sizeof path, "%s/%%p.json", folder);
    setenv("MAINSPRING_TRACE", path, 1);
    const msp_runtime_options kinds[] = {
        {.workers = 2}, {.flags = MSP_RUNTIME_HOSTED}, {.backend = "simulated"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct bench b = bench_on(new_runtime(kinds[i]));
        msp_task task;
        msp_task_options options = {.size = sizeof options, .name = "\"}]\n\\\xff"};
        assert_ok(msp_spawn_fiber(b.scope, yield_often, NULL, NULL, &options, &task));
        assert_ok(test_join(b.cx, task));
        bench_end(&b);
    }

    static char text[1 << 20];
    (void)snprintf(path, sizeof path, "%s/%ld.json", folder, (long)getpid());
    FILE *file = fopen(path, "r");
    cr_assert_not_null(file);
    cr_assert_lt(fread(text, 1, sizeof text, file), sizeof text);
    cr_assert(fclose(file) == 0 && unlink(path) == 0 && rmdir(folder) == 0);
    assert_well_formed(text);
    cr_assert_eq(occurrences(text, "\"name\":\"\\\\\\\"}]\\\\x0a\\\\\\\\\\\\xff\""), 3000);
    cr_assert_eq(occurrences(text, "\"worker 0\""), 3);
}

Test(trace, a_file_that_cannot_be_written_is_an_error)
{
    msp_runtime runtime;
    setenv("MAINSPRING_TRACE", "/no/such/folder/trace.json", 1);
    assert_status(msp_runtime_create(NULL, &runtime), MSP_NOT_FOUND);
    setenv("MAINSPRING_TRACE", "/dev/null", 1);
    assert_status(msp_runtime_create(NULL, &runtime), MSP_UNSUPPORTED);
}
