/* The map's instance for keys of 8 bytes and values of any size. */
#define KEY_SIZE 8
#define VALUE_SIZE(m) ((size_t)(m)->value_size)
#include "containers/map_short.h"

const struct map_operations map_operations_8_any = {OPERATIONS};
