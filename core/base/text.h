/* Text that grows, for dumps and traces. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* All zeroes is empty. Its owner frees `bytes`, which once there ends with a zero byte. */
struct text {
    char *bytes;
    size_t length, capacity;
    bool failed; /* memory ran out, and nothing has been added since */
};

void text_add(struct text *text, const char *bytes, size_t count);
__attribute__((format(printf, 2, 3))) void text_format(struct text *text, const char *format, ...);

/* The room that text_escape needs for a name of this many bytes. */
#define ESCAPED_SIZE(length) (4 * (length) + 1)

/* Makes a user's bytes printable UTF-8 that can stand between quotes on one line, and loses nothing:
 * \ and " become \\ and \", and each byte of a control character or of broken UTF-8 becomes \xNN. */
void text_escape(const char *raw, char *escaped);

#endif
