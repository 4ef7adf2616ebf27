/* How the map reaches 64-bit keys and values; 32-bit keys are widened to fit. This is the instance that is
 * proved. The prover is told nothing of the hash but that it is a function of the seed and the key. */
#ifndef CONTAINERS_MAP_WORDS_H
#define CONTAINERS_MAP_WORDS_H

#include "containers/map_logic.h"

#ifdef __FRAMAC__
/*@ terminates \true;
    assigns \nothing;
    ensures \result == Hash(seed, word); */
uint64_t hash_word(uint64_t seed, uint64_t word);
#else
#include "containers/map_hash.h"
#endif

typedef struct word_entry entry_type;
typedef uint64_t key_type;
typedef uint64_t value_type;
typedef uint64_t __attribute__((may_alias, aligned(1))) value_place;

#define HASH(m, key) hash_word((m)->seed, key)
#define SAME_KEY(m, stored, key) ((stored) == (key))
#define ENTRY(m, slot) (&(m)->entries[slot])
#define ENTRY_AFTER(m, entry, distance) ((entry) + (distance))
#define KEY_OF(m, entry) ((entry)->key)
#define SET_KEY(m, slot, new_key) ((m)->entries[slot].key = (new_key))
#define SET_VALUE(m, slot, new_value) ((m)->entries[slot].value = (new_value))
#define GET_VALUE(m, entry, place) (*(place) = (entry)->value)

#include "containers/map_template.h"

#endif
