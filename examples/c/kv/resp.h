/* The Redis protocol: requests in, replies out. It does no input or output itself. */
#ifndef KV_RESP_H
#define KV_RESP_H

#include "buffer.h"

#include <stdint.h>

enum {
    MOST_ARGUMENT_BYTES = 1 << 20,
    MOST_REQUEST_BYTES = 16 << 20,
    MOST_ARGUMENTS = 1 << 16,
    MOST_LINE_BYTES = 1 << 16, /* of an inline command */
};

enum parsed {
    PARSED_NOTHING_YET,
    PARSED_REQUEST,
    PARSED_TOO_MUCH, /* a request past a limit was skipped; the next can follow */
    PARSED_GARBAGE,  /* there is no telling where the next request starts */
};

/* All zeroes is the start of a connection. */
struct parser {
    const char *complaint; /* why the request was too much, or garbage */
    enum { AT_REQUEST, AT_LENGTH, IN_ARGUMENT, AT_CR, AT_LF } state;
    bool finished;
    int64_t arguments_left, bytes_left;
    struct buffer line, bytes, ends; /* `ends` has a size_t for each argument */
};

/* Takes bytes up to the end of one request, and says how many. The request stays until the next call. */
enum parsed parser_feed(struct parser *parser, const char *bytes, size_t size, size_t *used);
size_t parser_count(const struct parser *parser);
struct text parser_argument(const struct parser *parser, size_t index);
void parser_free(struct parser *parser);

/* Only the canonical decimal form, as in Redis. */
bool integer_parse(struct text text, int64_t *number);

/* Returns the end of the text, which has up to 20 bytes. */
char *integer_format(char *text, int64_t number);

void reply_line(struct buffer *out, const char *line);
void reply_number(struct buffer *out, char type, int64_t number);
void reply_text(struct buffer *out, struct text text);

#endif
