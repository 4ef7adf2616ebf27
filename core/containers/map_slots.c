/* The operations that are the same for every instance. */
#include "containers/map_logic.h"

/*@ requires \valid_read(m) && Shaped(*m);
    terminates \true;
    assigns *m->count, m->tags[0 .. m->slots - 1], m->reach[0 .. m->homes / BLOCK];
    ensures sound: Sound(*m);
    ensures empty: *m->count == 0 && \forall integer key; !Has(*m, key); */
void map_clear(const struct map_table *m)
{
    uint8_t *tags = m->tags;
    size_t slots = m->slots;
    /*@ loop invariant slot <= slots && \forall integer i; 0 <= i < slot ==> tags[i] == 0;
        loop assigns slot, tags[0 .. slots - 1];
        loop variant slots - slot; */
    for (size_t slot = 0; slot < slots; slot++)
        tags[slot] = 0;
    /*@ ghost
      /@ loop invariant k <= slots && Taken(tags, k) == 0;
         loop assigns k;
         loop variant slots - k; @/
      for (size_t k = 0; k < slots; k++) {} */
    /*@ loop invariant block <= m->homes / BLOCK + 1;
        loop assigns block, m->reach[0 .. m->homes / BLOCK];
        loop variant m->homes - block; */
    for (size_t block = 0; block <= m->homes / BLOCK; block++)
        m->reach[block] = 0;
    *m->count = 0;
}

/*@ requires \valid_read(m) && Shaped(*m);
    terminates \true;
    assigns \nothing;
    ensures found: \result == m->slots || (from <= \result && Used(*m, \result));
    ensures none_skipped: \forall integer i; from <= i < \result ==> !Used(*m, i); */
size_t map_next_slot(const struct map_table *m, size_t from)
{
    /*@ loop invariant from <= slot && \forall integer i; from <= i < slot ==> !Used(*m, i);
        loop assigns slot;
        loop variant m->slots - slot; */
    for (size_t slot = from; slot < m->slots; slot++) {
        if (m->tags[slot] != 0)
            return slot;
    }
    return m->slots;
}
