/* The map's instance for keys and values of any size, with the library's hash. */
#include "containers/map_hash.h"

#define HASH(m, key) hash_bytes((m)->seed, key)
#define SAME_KEY(m, stored, key) same_bytes(stored, key)

#include "containers/map_bytes.h"

const struct map_operations byte_map_operations = {OPERATIONS};
