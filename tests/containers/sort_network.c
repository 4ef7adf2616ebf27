/* The network, seen from inside. If it failed to sort, insertion sort would hide that from other tests. */
#include "support/support.h"

#include "containers/inline.h"

/* Zeroes and ones, as the bits of a word. A network that sorts all of those sorts anything. */
typedef unsigned *sequence;

static void order_pair(sequence bits, size_t i, size_t j)
{
    if ((*bits >> i & 1) > (*bits >> j & 1))
        *bits ^= 1U << i | 1U << j;
}

#include "containers/sort_network.h"

Test(sort, the_network_sorts_every_run_of_up_to_16)
{
    for (size_t count = 0; count <= 16; count++) {
        unsigned all = (1U << count) - 1;
        for (unsigned input = 0; input <= all; input++) {
            unsigned bits = input;
            run_network(&bits, 0, count);
            if (bits != (all & ~(all >> __builtin_popcount(input))))
                cr_assert_fail("%x of %zu", input, count);
        }
    }
}
