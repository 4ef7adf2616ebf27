/* The map's instance for keys of 4 bytes and values of 8 bytes. */
#define KEY_SIZE 4
#define VALUE_SIZE(m) ((size_t)8)
#include "containers/map_short.h"

const struct map_operations map_operations_4_8 = {OPERATIONS};
