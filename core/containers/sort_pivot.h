/* Quicksort's samples and guesses. They decide its speed, and nothing in its result depends on them. */
#ifndef CONTAINERS_SORT_PIVOT_H
#define CONTAINERS_SORT_PIVOT_H

enum {
    LONG_RUN = 128,       /* from this length on, nine samples are worth their comparisons */
    VERY_LONG_RUN = 4096, /* and from this, SCATTER and a search for runs are worth their cost */
};

enum trend { UNORDERED, ORDERED_AT_FIRST, RISING, FALLING };

/*@ requires Range(s, 0, total) && a < total && b < total && c < total;
    terminates \true;
    assigns \nothing;
    ensures \result == a || \result == b || \result == c; */
static inline size_t median(sequence s, size_t a, size_t b, size_t c)
{
    bool ab = LESS(s, ITEM(s, a), ITEM(s, b));
    bool ac = LESS(s, ITEM(s, a), ITEM(s, c));
    bool bc = LESS(s, ITEM(s, b), ITEM(s, c));
    size_t places[] = {a, b, c};
    return places[(ab == ac) * (ab == bc ? 1 : 2)]; /* a table, so that no compiler makes it a branch */
}

/* The median of three samples, `step` apart around `middle`. */
/*@ requires Range(s, middle - step, middle + step + 1);
    terminates \true;
    assigns \nothing;
    ensures middle - step <= \result <= middle + step; */
static inline size_t median_around(sequence s, size_t middle, size_t step)
{
    return median(s, middle - step, middle, middle + step);
}

/* The median of three samples at scattered places. */
/*@ requires Range(s, lo, hi) && lo < hi;
    terminates \true;
    assigns \nothing;
    ensures lo <= \result < hi; */
static size_t scattered_pivot(sequence s, size_t lo, size_t hi)
{
    uint64_t bits = SCATTER(lo, hi);
    size_t length = hi - lo;
    return median(s, lo + bits % length, lo + bits / 0x800 % length, lo + bits / 0x400000 % length);
}

/* The samples' spacing varies with the budget, so that a period in the input which fools one level
 * does not fool the next. */
/*@ requires Range(s, lo, hi) && hi - lo > SHORT_RUN;
    terminates \true;
    assigns \nothing;
    ensures lo <= \result < hi; */
static inline size_t choose_pivot(sequence s, size_t lo, size_t hi, size_t budget, bool after_lopsided)
{
    size_t length = hi - lo;
    size_t middle = lo + length / 2;
    if (length < LONG_RUN)
        return median_around(s, middle, length / 4);
    if (after_lopsided && length >= VERY_LONG_RUN)
        return scattered_pivot(s, lo, hi);
    size_t step = length / 9 - budget % 4;
    /*@ assert 0 < step && 9 * step <= length; */
    size_t low = median_around(s, middle - 3 * step, step);
    size_t high = median_around(s, middle + 3 * step, step);
    return median(s, low, median_around(s, middle, step), high);
}

/* Whether some nine samples only rise or only fall: a guess that the whole range nearly does. Where
 * comparisons are dear, a run is worth merging even if only the first three do.  */
/*@ requires Range(s, lo, hi);
    terminates \true;
    assigns \nothing; */
static inline enum trend guess_trend(sequence s, size_t lo, size_t hi, enum trend enclosing)
{
    if (hi - lo < LONG_RUN)
        return enclosing == RISING || enclosing == FALLING ? RISING
                                                           : UNORDERED; /* a falling one has been reversed */
    size_t step = (hi - lo) / 9;
    size_t falls = 0;
    size_t pairs = 0;
    size_t alike = 0; /* of the first pairs */
    /*@ loop invariant lo + step <= at;
        loop assigns at, falls, pairs, alike;
        loop variant hi - at; */
    for (size_t at = lo + step + step / 2; at < hi; at += step) {
        falls += LESS(s, ITEM(s, at), ITEM(s, at - step));
        pairs++;
        alike += falls == 0 || falls == pairs;
    }
    if (falls == 0)
        return RISING;
    if (falls == pairs)
        return FALLING;
    return !COMPARISONS_ARE_CHEAP && alike >= 2 && hi - lo >= VERY_LONG_RUN ? ORDERED_AT_FIRST : UNORDERED;
}

/*@ requires lo <= split < hi;
    terminates \true;
    assigns \nothing; */
static inline bool is_lopsided(size_t lo, size_t hi, size_t split)
{
    return split - lo < (hi - lo) / 8 || hi - split < (hi - lo) / 8;
}

#endif
