#include "network.h"

#include <stdio.h>

Test(address, text_survives_a_round_trip)
{
    const char *const texts[] = {"127.0.0.1:80", "0.0.0.0:0",         "255.255.255.255:65535",
                                 "[::1]:443",    "[fe80::1%7]:1",     "[::ffff:127.0.0.1]:8",
                                 "unix:",        "unix:/a b/c:1",     "unix:@name",
                                 "unix:x",       "[::1%4294967295]:9"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        msp_address address = address_of(texts[i]);
        char text[MSP_MAX_ADDRESS_TEXT];
        assert_ok(msp_address_format(&address, text, strlen(texts[i]) + 1));
        cr_assert_str_eq(text, texts[i]);
        assert_status(msp_address_format(&address, text, strlen(texts[i])), MSP_BUFFER_TOO_SMALL);
    }
}

Test(address, the_layout_is_as_documented)
{
    msp_address parsed = address_of("127.0.0.2:258");
    const msp_address expected = {.family = 4, .port = 258, .bytes = {127, 0, 0, 2}};
    cr_assert_eq(sizeof parsed, 128);
    cr_assert_arr_eq(&parsed, &expected, sizeof parsed);
}

Test(address, malformed_text_is_refused)
{
    const char *const texts[] = {"",
                                 ":",
                                 ":80",
                                 "127.0.0.1",
                                 "127.0.0.1:",
                                 "1.2.3:80",
                                 "1.2.3.256:80",
                                 "1.2.3.4:65536",
                                 "1.2.3.4:-1",
                                 "1.2.3.4:+1",
                                 "1.2.3.4:80 ",
                                 " 1.2.3.4:80",
                                 "::1:80",
                                 "[::1]",
                                 "[::1:80",
                                 "[1.2.3.4]:80",
                                 "[]:80",
                                 "[:80",
                                 "[::1%]:80",
                                 "[::1%4294967296]:80",
                                 "unix:@",
                                 "localhost:80",
                                 "1.2.3.4%1:80",
                                 "1.2.3.4:4294967376"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        msp_address address = {.port = 7};
        assert_status(msp_address_parse(texts[i], &address), MSP_BAD_ADDRESS, "'%s'", texts[i]);
        cr_assert_eq(address.port, 7);
    }
}

Test(address, a_unix_path_past_the_limit_is_refused_and_never_cut)
{
    char text[MSP_MAX_ADDRESS_TEXT];
    msp_address address;
    (void)snprintf(text, sizeof text, "unix:%0*d", MSP_MAX_UNIX_PATH, 0);
    assert_ok(msp_address_parse(text, &address));
    address.bytes[MSP_MAX_UNIX_PATH] = '0';
    msp_listener listener;
    assert_status(msp_listen(&address, NULL, &listener), MSP_BAD_ADDRESS);
    (void)snprintf(text, sizeof text, "unix:%0*d", MSP_MAX_UNIX_PATH + 1, 0);
    assert_status(msp_address_parse(text, &address), MSP_TOO_LARGE);
}

Test(address, whatever_mangled_text_parses_also_formats_to_the_same_address)
{
    const char *const seeds[] = {"127.0.0.1:8080", "[fe80::1:2%3]:80", "unix:@a/b"};
    struct test_random random = test_random_seeded(4);
    unsigned parsed = 0;
    for (int round = 0; round < 20000; round++) {
        char text[MSP_MAX_ADDRESS_TEXT] = {0};
        const char *seed = seeds[test_random_below(&random, COUNT_OF(seeds))];
        memcpy(text, seed, strlen(seed) + 1);
        for (int i = 0; i < 2; i++)
            text[test_random_below(&random, strlen(seed) + 1)] =
                "0129f.:[]%@/"[test_random_below(&random, 13)];
        msp_address first;
        if (msp_address_parse(text, &first) != MSP_OK)
            continue;
        assert_ok(msp_address_format(&first, text, sizeof text));
        msp_address second = address_of(text);
        cr_assert_arr_eq(&first, &second, sizeof first, "%s", text);
        parsed++;
    }
    cr_assert_gt(parsed, 1000);
}

struct looking_up {
    msp_lookup lookup;
    msp_address addresses[MSP_MAX_ADDRESSES];
    size_t count;
};

static msp_status look_up(msp_cx context, void *looking_up)
{
    struct looking_up *state = looking_up;
    return msp_lookup_addresses(context, state->lookup, state->addresses, MSP_MAX_ADDRESSES, &state->count);
}

NETWORK_TEST(lookup, localhost_is_loopback_with_the_port_that_was_asked_for)
{
    const msp_address loopback = address_of("127.0.0.1:99");
    EACH_CONTEXT (kind) {
        struct looking_up state;
        assert_ok(msp_lookup_create("localhost", 99, &state.lookup));
        assert_ok(call_on(kind, 0, look_up, &state));
        assert_ok(call_on(kind, MSP_TRY, look_up, &state));
        unsigned matches = 0;
        for (size_t i = 0; i < state.count; i++)
            matches += memcmp(&state.addresses[i], &loopback, sizeof loopback) == 0;
        cr_assert_eq(matches, 1);
        assert_ok(msp_lookup_release(state.lookup));
    }
}

Test(lookup, only_a_name_needs_the_pool)
{
    msp_cx bare = test_thread_cx(NULL);
    struct looking_up state;
    const msp_address expected = address_of("[::1]:5");
    assert_ok(msp_lookup_create("::1", 5, &state.lookup));
    assert_ok(look_up(bare, &state));
    cr_assert_eq(state.count, 1);
    cr_assert_arr_eq(state.addresses, &expected, sizeof expected);
    assert_ok(msp_lookup_release(state.lookup));
    assert_ok(msp_lookup_create("localhost", 5, &state.lookup));
    assert_status(look_up(bare, &state), MSP_NO_RUNTIME);
    assert_ok(msp_lookup_release(state.lookup));
    assert_ok(msp_cx_release(bare));
}

NETWORK_TEST(lookup, it_may_be_released_while_the_system_is_answering)
{
    assert_ok(msp_cx_set_deadline(cx, MSP_TRY));
    for (int i = 0; i < 20; i++) {
        struct looking_up state;
        assert_ok(msp_lookup_create("localhost", 1, &state.lookup));
        assert_status(look_up(cx, &state), MSP_TIMED_OUT);
        assert_ok(msp_lookup_release(state.lookup));
    }
}
