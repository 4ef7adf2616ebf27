/* msp_address_parse against a parser that is written from the grammar, and uses nothing of libc's for it. */
#include "support/support.h"

#include <ctype.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>

enum { TEXTS = 400000, LONGEST = 200 };

/* Each of these moves `*text` past what it accepts. */

static bool skip(const char **text, const char *word)
{
    bool there = strncmp(*text, word, strlen(word)) == 0;
    *text += there ? strlen(word) : 0;
    return there;
}

static bool number(const char **text, unsigned base, size_t most_digits, uint64_t most, uint64_t *value)
{
    size_t digits = 0;
    for (*value = 0; base == 16 ? isxdigit((unsigned char)**text) : isdigit((unsigned char)**text); ++*text) {
        *value = *value * base + (unsigned)(**text <= '9' ? **text - '0' : (**text | ' ') - 'a' + 10);
        if (++digits > most_digits || *value > most)
            return false;
    }
    return digits > 0;
}

static bool four_bytes(const char **text, uint8_t *bytes)
{
    for (int i = 0; i < 4; i++) {
        uint64_t value;
        if ((i && !skip(text, ".")) || !number(text, 10, **text == '0' ? 1 : 3, 255, &value))
            return false;
        bytes[i] = (uint8_t)value;
    }
    return true;
}

/* Groups between single colons, perhaps none. Four bytes with dots may end them if nothing else follows. */
static bool groups(const char **text, uint8_t *bytes, size_t *size)
{
    *size = 0;
    for (bool more = isxdigit((unsigned char)**text); more;
         more = strncmp(*text, "::", 2) != 0 && skip(text, ":")) {
        uint64_t value;
        if ((*text)[strspn(*text, "0123456789")] == '.')
            return (*size += 4) <= 16 && four_bytes(text, bytes + *size - 4) && **text != ':';
        if (*size == 16 || !number(text, 16, 4, UINT16_MAX, &value))
            return false;
        bytes[(*size)++] = (uint8_t)(value >> 8);
        bytes[(*size)++] = (uint8_t)value;
    }
    return true;
}

static bool sixteen_bytes(const char **text, uint8_t *bytes)
{
    uint8_t tail[16];
    size_t head_size, tail_size;
    if (!groups(text, bytes, &head_size))
        return false;
    if (!skip(text, "::"))
        return head_size == 16;
    if (!groups(text, tail, &tail_size) || head_size + tail_size >= 16)
        return false;
    memcpy(bytes + 16 - tail_size, tail, tail_size);
    return true;
}

static bool zone(const char **text, uint32_t *index)
{
    uint64_t value = 0;
    char name[LONGEST + 1] = {0};
    memcpy(name, *text, strcspn(*text, "]"));
    if (name[strspn(name, "0123456789")]) {
        *text += strlen(name);
        return strlen(name) < IF_NAMESIZE && (*index = if_nametoindex(name)) != 0;
    }
    bool valid = number(text, 10, LONGEST, UINT32_MAX, &value);
    *index = (uint32_t)value;
    return valid;
}

static msp_status model(const char *text, msp_address *address)
{
    *address = (msp_address){.family = MSP_UNIX};
    if (skip(&text, "unix:")) {
        if (strlen(text) > MSP_MAX_UNIX_PATH)
            return MSP_TOO_LARGE;
        size_t abstract = skip(&text, "@");
        memcpy(address->bytes + abstract, text, strlen(text));
        return abstract && !*text ? MSP_BAD_ADDRESS : MSP_OK;
    }
    bool valid = strlen(text) < MSP_MAX_ADDRESS_TEXT;
    address->family = skip(&text, "[") ? MSP_IPV6 : MSP_IPV4;
    if (address->family == MSP_IPV4)
        valid = valid && four_bytes(&text, address->bytes);
    else
        valid = valid && sixteen_bytes(&text, address->bytes) &&
                (!skip(&text, "%") || zone(&text, &address->zone)) && skip(&text, "]");
    uint64_t port = 0;
    valid = valid && skip(&text, ":") && number(&text, 10, 5, UINT16_MAX, &port) && !*text;
    address->port = (uint16_t)port;
    return valid ? MSP_OK : MSP_BAD_ADDRESS;
}

/* A valid text, in which up to three stretches are replaced by pieces. */
static void invent(struct test_random *random, char text[LONGEST + 1])
{
    static const char *const seeds[] = {
        "127.0.0.1:80",   "255.255.255.255:65535", "[::1]:0",        "[::]:1",       "[1:2:3:4:5:6:7:8]:443",
        "[fe80::1%2]:80", "[::ffff:1.2.3.4]:9",    "[fe80::a%lo]:7", "unix:/a/path", "unix:@abstract"};
    static const char *const pieces[] = {"",           "",
                                         "0",          "1",
                                         "9",          "25",
                                         "256",        "65536",
                                         "ffff",       "F",
                                         "g",          ":",
                                         "::",         ".",
                                         "[",          "]",
                                         "%",          "@",
                                         " ",          "-",
                                         "+",          "\xff",
                                         "4294967295", "4294967296",
                                         "unix:",      "000000000000000000000000000000000000000000000000"};
    snprintf(text, LONGEST + 1, "%s", seeds[test_random_below(random, COUNT_OF(seeds))]);
    for (uint64_t edits = test_random_below(random, 4); edits; edits--) {
        char before[LONGEST + 1];
        size_t length = (size_t)snprintf(before, sizeof before, "%s", text);
        size_t from = test_random_below(random, length + 1), to = from + test_random_below(random, 3);
        int wanted = snprintf(text, LONGEST + 1, "%.*s%s%s", (int)from, before,
                              pieces[test_random_below(random, COUNT_OF(pieces))],
                              before + (to < length ? to : length));
        cr_assert_leq(wanted, LONGEST);
    }
}

Test(parsers, addresses_are_read_as_the_grammar_says_and_survive_being_written)
{
    struct test_random random = test_random_seeded(1);
    unsigned accepted = 0;
    for (unsigned i = 0; i < TEXTS; i++) {
        char text[LONGEST + 1], written[MSP_MAX_ADDRESS_TEXT];
        invent(&random, text);
        msp_address wanted, got, again;
        char *exact = strdup(text); /* so that a read past either end is seen */
        msp_status status = msp_address_parse(exact, &got);
        free(exact);
        assert_status(status, model(text, &wanted), "for \"%s\"", text);
        if (status != MSP_OK)
            continue;
        accepted++;
        cr_assert_arr_eq(&got, &wanted, sizeof got, "for \"%s\"", text);
        assert_ok(msp_address_format(&got, written, sizeof written));
        assert_ok(model(written, &again), "\"%s\" was written as \"%s\"", text, written);
        cr_assert_arr_eq(&again, &got, sizeof got, "\"%s\" was written as \"%s\"", text, written);
    }
    cr_assert(accepted > TEXTS / 10 && accepted < TEXTS - TEXTS / 10);
    printf("%d addresses, %u of them valid\n", TEXTS, accepted);
}
