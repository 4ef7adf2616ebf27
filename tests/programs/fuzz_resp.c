/* Seeded fuzzing of the kv example's parser, under the sanitizers. What is encoded comes back, however it is
 * cut; and damaged input gives the same verdicts in pieces as whole. */
#include "resp.h"

#include <stdio.h>

enum { ROUNDS = 100000 };

static uint64_t state = 1;

static size_t below(size_t bound)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(state >> 33) % bound;
}

static char any_byte(void)
{
    static const char telling[] = "*$\r\n\r\n-0199 \t\"";
    return (char)(below(2) ? (size_t)telling[below(sizeof telling)] : below(256));
}

static void encode_requests(struct buffer *wire)
{
    for (size_t requests = 1 + below(3); requests--;) {
        size_t count = 1 + below(4);
        reply_number(wire, '*', (int64_t)count);
        while (count--) {
            char bytes[40];
            size_t size = below(sizeof bytes);
            for (size_t i = 0; i < size; i++)
                bytes[i] = any_byte();
            reply_text(wire, (struct text){bytes, size});
        }
    }
}

static void damage(struct buffer *wire)
{
    static const char *const extremes[] = {"*9223372036854775807\r\n",  "$9223372036854775807\r\n", "*-1\r\n",
                                           "$99999999999999999999\r\n", "*1\r\n$1048577\r\n",       "*0\r\n"};
    for (size_t edits = 1 + below(4); edits--;)
        wire->bytes[below(wire->size)] = any_byte();
    const char *extreme = extremes[below(sizeof extremes / sizeof *extremes)];
    if (below(4) == 0 && wire->size > strlen(extreme))
        memcpy(wire->bytes + below(2) * below(wire->size - strlen(extreme)), extreme,
               strlen(extreme)); /* NOLINT */
}

/* Encodes again each request that it parses. Each piece is a block of its own, for the sanitizer to guard. */
static struct buffer transcribe(const struct buffer *wire, size_t largest_piece)
{
    struct parser parser = {0};
    struct buffer out = {0};
    enum parsed parsed = PARSED_NOTHING_YET;
    for (size_t done = 0, used = 0; done < wire->size && parsed != PARSED_GARBAGE; done += used) {
        size_t size = largest_piece ? 1 + below(largest_piece) : wire->size;
        size = size < wire->size - done ? size : wire->size - done;
        char *piece = malloc(size);
        if (!piece)
            abort();
        parsed = parser_feed(&parser, memcpy(piece, wire->bytes + done, size), size, &used);
        free(piece);
        if (parsed == PARSED_REQUEST)
            reply_number(&out, '*', (int64_t)parser_count(&parser));
        else if (parsed != PARSED_NOTHING_YET)
            reply_line(&out, parser.complaint);
        for (size_t i = 0; parsed == PARSED_REQUEST && i < parser_count(&parser); i++)
            reply_text(&out, parser_argument(&parser, i));
    }
    parser_free(&parser);
    return out;
}

static bool same(const struct buffer *a, const struct buffer *b)
{
    return a->size == b->size && (!a->size || memcmp(a->bytes, b->bytes, a->size) == 0);
}

int main(void)
{
    size_t changed = 0;
    for (int round = 0; round < ROUNDS; round++) {
        struct buffer wire = {0};
        encode_requests(&wire);
        if (round % 4)
            damage(&wire);
        struct buffer whole = transcribe(&wire, 0), pieces = transcribe(&wire, 1 + below(20));
        bool agrees = same(&whole, &pieces) && (round % 4 || same(&whole, &wire));
        changed += !same(&whole, &wire);
        free(wire.bytes);
        free(whole.bytes);
        free(pieces.bytes);
        if (!agrees) {
            fprintf(stderr, "fuzz_resp: round %d is parsed wrongly\n", round);
            return 1;
        }
    }
    printf("fuzz_resp: %d inputs, of which %zu were not well formed\n", ROUNDS, changed);
    return changed == 0;
}
