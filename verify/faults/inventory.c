#include "inventory.h"

#include "base/object.h"
#include "support/support.h"

#include <sys/wait.h>

#ifdef HAVE_LIBUV
#include <uv.h>
#endif

atomic_long inventory_counts[HOLDINGS];

struct inventory inventory_take(void)
{
    struct inventory inventory;
    for (enum holding holding = 0; holding < HOLDINGS; holding++)
        inventory.of[holding] = inventory_counts[holding];
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        struct table *table = &object_tables[kind];
        lock_acquire(&table->lock);
        inventory.of[BLOCKS] -= (table->used + (1 << SLAB_BITS) - 1) >> SLAB_BITS;
        if (kind != KIND_GATE) /* the one gate of all transactions is never freed */
            inventory.of[SLOTS] += table->used - table->free.count - table->worn.count;
        lock_release(&table->lock);
    }
    inventory.of[DESCRIPTORS] = (long)test_open_descriptors();
    inventory.of[CHILDREN] = waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT) == 0;
    return inventory;
}

struct inventory inventory_at_start(void)
{
#ifdef HAVE_LIBUV
    /* libuv keeps a pipe from its first loop on. */
    uv_loop_t loop;
    cr_assert_eq(uv_loop_init(&loop), 0);
    cr_assert_eq(uv_loop_close(&loop), 0);
#endif
    return inventory_take();
}

void inventory_check(const struct inventory *before)
{
    static const char *const names[HOLDINGS] = {"threads", "blocks of memory", "slots",
                                                "stacks",  "descriptors",      "children"};
    test_eventually(inventory_counts[THREADS] == before->of[THREADS]);
    struct inventory after = inventory_take();
    for (enum holding holding = 0; holding < HOLDINGS; holding++)
        cr_assert_eq(after.of[holding], before->of[holding], "a leak of %s", names[holding]);
}
