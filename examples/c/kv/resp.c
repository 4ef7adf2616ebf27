#include "resp.h"

bool integer_parse(struct text text, int64_t *number)
{
    bool negative = text.size > 1 && text.bytes[0] == '-';
    if (!text.size || (text.bytes[negative] == '0' && text.size > 1))
        return false;
    int64_t value = 0;
    for (size_t i = negative; i < text.size; i++) {
        int digit = text.bytes[i] - '0';
        if (digit < 0 || digit > 9 || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, negative ? -digit : digit, &value))
            return false;
    }
    *number = value;
    return true;
}

char *integer_format(char *text, int64_t number)
{
    char digits[20];
    size_t count = 0;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        digits[count++] = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *text++ = '-';
    while (count)
        *text++ = digits[--count];
    return text;
}

void reply_line(struct buffer *out, const char *line)
{
    buffer_add(out, line, strlen(line));
    buffer_add(out, "\r\n", 2);
}

void reply_number(struct buffer *out, char type, int64_t number)
{
    char line[24] = {type};
    integer_format(line + 1, number);
    reply_line(out, line);
}

void reply_text(struct buffer *out, struct text text)
{
    reply_number(out, '$', (int64_t)text.size);
    buffer_add(out, text.bytes, text.size);
    buffer_add(out, "\r\n", 2);
}

size_t parser_count(const struct parser *parser)
{
    return parser->ends.size / sizeof(size_t);
}

struct text parser_argument(const struct parser *parser, size_t index)
{
    const size_t *ends = (const void *)parser->ends.bytes;
    size_t start = index ? ends[index - 1] : 0;
    return (struct text){ends[index] > start ? parser->bytes.bytes + start : "", ends[index] - start};
}

void parser_free(struct parser *parser)
{
    free(parser->line.bytes);
    free(parser->bytes.bytes);
    free(parser->ends.bytes);
}

static enum parsed garbage(struct parser *parser, const char *complaint)
{
    parser->complaint = complaint;
    return PARSED_GARBAGE;
}

static void end_argument(struct parser *parser)
{
    if (!parser->complaint)
        buffer_add(&parser->ends, &parser->bytes.size, sizeof(size_t));
}

static enum parsed end_request(struct parser *parser)
{
    parser->state = AT_REQUEST;
    if (parser->bytes.failed || parser->ends.failed)
        return garbage(parser, "-ERR out of memory");
    parser->finished = parser->complaint || parser_count(parser);
    if (!parser->finished)
        return PARSED_NOTHING_YET;
    return parser->complaint ? PARSED_TOO_MUCH : PARSED_REQUEST;
}

/* Words between spaces, as a person types them. */
static enum parsed take_inline(struct parser *parser, struct text line)
{
    for (size_t start = 0, i = 0; i <= line.size; i++) {
        if (i < line.size && (line.bytes[i] == '"' || line.bytes[i] == '\''))
            parser->complaint = "-ERR inline commands cannot have quotes";
        if (i < line.size && line.bytes[i] != ' ' && line.bytes[i] != '\t')
            continue;
        if (i > start) {
            buffer_add(&parser->bytes, line.bytes + start, i - start);
            end_argument(parser);
        }
        start = i + 1;
    }
    return end_request(parser);
}

static enum parsed take_line(struct parser *parser, struct text line)
{
    line.size -= line.size && line.bytes[line.size - 1] == '\r';
    char type = (char)(line.size ? line.bytes[0] : 0);
    if (parser->state == AT_REQUEST && type != '*')
        return take_inline(parser, line);
    int64_t number = 0;
    bool numeric = line.size && integer_parse((struct text){line.bytes + 1, line.size - 1}, &number);
    if (parser->state == AT_REQUEST) {
        if (!numeric)
            return garbage(parser, "-ERR Protocol error: invalid multibulk length");
        if (number > MOST_ARGUMENTS)
            parser->complaint = "-ERR a request may have 65536 arguments at most";
        parser->arguments_left = number;
        parser->state = number > 0 ? AT_LENGTH : AT_REQUEST;
        return PARSED_NOTHING_YET;
    }
    if (type != '$' || !numeric || number < 0)
        return garbage(parser, "-ERR Protocol error: invalid bulk length");
    if (number > MOST_ARGUMENT_BYTES)
        parser->complaint = "-ERR a key, value or message may have 1 MiB at most";
    else if (parser->bytes.size + (size_t)number > MOST_REQUEST_BYTES)
        parser->complaint = "-ERR a request may have 16 MiB at most";
    parser->bytes_left = number;
    parser->state = IN_ARGUMENT;
    return PARSED_NOTHING_YET;
}

static enum parsed gather_line(struct parser *parser, struct text rest, size_t *used)
{
    const char *end = memchr(rest.bytes, '\n', rest.size);
    struct text line = {rest.bytes, end ? (size_t)(end - rest.bytes) : rest.size};
    *used += line.size + (end != NULL);
    if (parser->line.size + line.size > MOST_LINE_BYTES)
        return garbage(parser, "-ERR Protocol error: a line may have 64 KiB at most");
    if (end && !parser->line.size)
        return take_line(parser, line);
    buffer_add(&parser->line, line.bytes, line.size);
    if (parser->line.failed)
        return garbage(parser, "-ERR out of memory");
    if (!end)
        return PARSED_NOTHING_YET;
    enum parsed parsed = take_line(parser, (struct text){parser->line.bytes, parser->line.size});
    buffer_empty(&parser->line);
    return parsed;
}

static enum parsed advance(struct parser *parser, struct text rest, size_t *used)
{
    if (parser->state == AT_REQUEST || parser->state == AT_LENGTH)
        return gather_line(parser, rest, used);
    if (parser->state == IN_ARGUMENT) {
        size_t size = (uint64_t)parser->bytes_left < rest.size ? (size_t)parser->bytes_left : rest.size;
        if (!parser->complaint)
            buffer_add(&parser->bytes, rest.bytes, size);
        *used += size;
        parser->bytes_left -= (int64_t)size;
        parser->state = parser->bytes_left ? IN_ARGUMENT : AT_CR;
        return PARSED_NOTHING_YET;
    }
    ++*used;
    if (rest.bytes[0] != (parser->state == AT_CR ? '\r' : '\n'))
        return garbage(parser, "-ERR Protocol error: an argument is longer than its length");
    if (parser->state == AT_CR) {
        parser->state = AT_LF;
        return PARSED_NOTHING_YET;
    }
    end_argument(parser);
    parser->state = AT_LENGTH;
    return --parser->arguments_left ? PARSED_NOTHING_YET : end_request(parser);
}

enum parsed parser_feed(struct parser *parser, const char *bytes, size_t size, size_t *used)
{
    if (parser->finished) {
        buffer_empty(&parser->bytes);
        buffer_empty(&parser->ends);
        parser->complaint = NULL;
        parser->finished = false;
    }
    enum parsed parsed = PARSED_NOTHING_YET;
    for (*used = 0; *used < size && parsed == PARSED_NOTHING_YET;)
        parsed = advance(parser, (struct text){bytes + *used, size - *used}, used);
    return parsed;
}
