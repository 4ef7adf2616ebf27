/* The map's instance for 64-bit keys and values, for callers that do not inline it. */
#include "containers/map_words.h"

#define KEY_FROM(key, size) ((void)(size), load64(key))
#define VALUE_FROM(value) load64(value)

#include "containers/map_operations.h"

const struct map_operations word_map_operations = {OPERATIONS};
