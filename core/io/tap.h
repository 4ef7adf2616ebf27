/* A tap reads a descriptor that can neither be polled by a reactor nor be made non-blocking.
 *
 * Such a read may never return, so it is made by a thread of the tap's own, which no runtime waits for.
 * That thread reads only when asked and only once input has come, so a closed tap takes nothing more from
 * those who share the descriptor. The owner serialises its calls.
 */
#ifndef IO_TAP_H
#define IO_TAP_H

#include "base/status.h"

#include <stdbool.h>

struct tap;

/* The tap has a duplicate of the descriptor. Whenever it gets a result it calls `announce(token)`, with no
 * lock held, perhaps after tap_close. */
msp_status tap_open(int descriptor, void (*announce)(uint64_t), uint64_t token, struct tap **tap);

/* Whether there is a result, and its bytes in `available`. If not, it asks for up to `wanted` bytes. */
bool tap_has_result(struct tap *tap, size_t wanted, size_t *available);

/* Once tap_has_result: gives bytes, or the end of the stream, or a failure. */
msp_status tap_take(struct tap *tap, void *buffer, size_t capacity, size_t *count);

void tap_close(struct tap *tap);

#endif
