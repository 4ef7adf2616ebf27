/* The map's instance for keys of 4 bytes and values of any size. */
#define KEY_SIZE 4
#define VALUE_SIZE(m) ((size_t)(m)->value_size)
#include "containers/map_short.h"

const struct map_operations map_operations_4_any = {OPERATIONS};
