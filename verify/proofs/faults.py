"""Faults to plant in a copy of the source. Each must break the goal that it names."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    name: str
    file: str  # in core/containers
    right: str  # occurs there exactly once
    wrong: str
    function: str
    goal: str  # the name of a clause, or of a kind of run-time error


SORT_FAULTS = [
    Fault(
        "off by one: insertion skips the last element",
        "sort_insertion.h",
        "for (; next < hi; next++) {",
        "for (; next + 1 < hi; next++) {",
        "insertion_sort",
        "sorted",
    ),
    Fault(
        "off by one: a sample is read past the end",
        "sort_pivot.h",
        "at < hi; at += step",
        "at <= hi; at += step",
        "guess_trend",
        "mem_access",
    ),
    Fault(
        "a lost element: a swap writes one of its two twice",
        "sort_typed.h",
        "put_pair(s, i, j, s[j], s[i]);",
        "put_pair(s, i, j, s[j], s[j]);",
        "swap",
        "same_pair",
    ),
    Fault(
        "a lost element: quicksort overwrites one between its recursive calls",
        "sort_quick.h",
        "    lopsided = is_lopsided(lo, hi, split);\n",
        "    s[lo] = s[split];\n",
        "quick_sort",
        "permutation",
    ),
    Fault(
        "heapsort follows the lesser child",
        "sort_heap.h",
        "LESS(s, ITEM(s, child), ITEM(s, child + 1))",
        "LESS(s, ITEM(s, child + 1), ITEM(s, child))",
        "sift_down",
        "greater_child",
    ),
    Fault(
        "a search for an element's place that skips half of the run",
        "sort_insertion.h",
        "left = middle + 1;",
        "left = right;",
        "bisect",
        "before",
    ),
    Fault(
        "recursion that spends no budget",
        "sort_quick.h",
        "split + 1, hi, budget - 1,",
        "split + 1, hi, budget,",
        "quick_sort",
        "@decreases",
    ),
]

MAP_FAULTS = [
    Fault(
        "a duplicate key: insert adds what is already there",
        "map_template.h",
        "        replace(m, slot, value);\n        return MSP_OK;\n",
        "",
        "insert_searching",
        "absent",
    ),
    Fault(
        "a lost key: the reach stops one short",
        "map_slots.h",
        "(uint32_t)(distance + 1)",
        "(uint32_t)distance",
        "claim_far_slot",
        "in_reach",
    ),
    Fault(
        "a lost key: a delete forgets the block's other entries",
        "map_template.h",
        "= (uint32_t)needed;",
        "= 0;",
        "shorten_reach",
        "reachable",
    ),
    Fault(
        "a delete that leaves the key",
        "map_template.h",
        "    set_tag(m, slot, 0);\n",
        "",
        "vacate",
        "gone",
    ),
]

# The smoke tests must notice this one. It takes a solver to see, not just a simplifier.
CONTRADICTION = Fault(
    "a contradictory precondition",
    "sort_insertion.h",
    "Rank(s[last]) < Rank(s[last - 1]);",
    "Rank(s[last]) < Rank(s[last - 1]) && last > total;",
    "find_place",
    "wp_smoke",
)
