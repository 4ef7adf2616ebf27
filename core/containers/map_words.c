/* The map's instance for words, whole and half, for callers that do not inline it. */
#include "containers/map_words.h"

#define KEY_FROM(key, size) ((size) == sizeof(uint64_t) ? load64(key) : load_half_word(key))
#define VALUE_FROM(value) load64(value)

#include "containers/map_operations.h"

const struct map_operations word_map_operations = {OPERATIONS};
