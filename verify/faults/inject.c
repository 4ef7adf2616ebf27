#include "inject.h"

#include "os/clock.h"

/* Long enough for accept to meet it twice. What waits out a shortage never reports it, so it must end. */
static const uint64_t SHORTAGE = 25 * (uint64_t)MSP_MILLISECOND;

static struct ledger *ledger;
static struct plan plan;
static atomic_bool started;
static atomic_uint calls;
static _Atomic uint64_t shortage_ends;

void inject_prepare(struct ledger *shared, const struct plan *chosen)
{
    ledger = shared;
    plan = *chosen;
}

void inject_start(void)
{
    started = true;
}

void inject_stop(void)
{
    started = false;
}

bool inject_has_started(void)
{
    /* Relaxed, so that where nothing is injected no race is hidden from ThreadSanitizer. */
    return atomic_load_explicit(&started, memory_order_relaxed);
}

static void count(void *address, const char *function, const struct failure *failures)
{
    for (struct call_site *site = ledger->sites; site < ledger->sites + MOST_SITES; site++) {
        void *there = NULL;
        if (atomic_compare_exchange_strong(&site->address, &there, address)) {
            site->function = function;
            site->failures = failures;
        } else if (there != address) {
            continue;
        }
        site->calls++;
        return;
    }
    cr_assert_fail("a scenario has more than MOST_SITES");
}

static bool is_short(const struct failure *failures)
{
    for (; failures->error; failures++)
        if (failures->nature == CAN_LAST && failures->error == plan.failure->error)
            return os_real_now() < shortage_ends;
    return false;
}

int inject(void *address, const char *function, const struct failure *failures)
{
    if (!inject_has_started())
        return 0;
    if (!plan.site) {
        count(address, function, failures);
        return 0;
    }
    if (address == plan.site->address && ++calls == plan.nth) {
        if (plan.lasting)
            shortage_ends = os_real_now() + SHORTAGE;
    } else if (!is_short(failures)) {
        return 0;
    }
    ledger->injected++;
    return plan.failure->error;
}

const struct failure *injected(const char *function)
{
    if (!plan.site || !ledger->injected)
        return NULL;
    return !function || strcmp(function, plan.site->function) == 0 ? plan.failure : NULL;
}

unsigned inject_count(void)
{
    return ledger->injected;
}

bool inject_explains(msp_status status)
{
    if (!injected(NULL) || status != plan.failure->status)
        return false;
    shortage_ends = 0;
    ledger->reported++;
    return true;
}
