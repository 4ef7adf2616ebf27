/* Heapsort, which quicksort falls back to when its pivots keep being bad. */
#ifndef CONTAINERS_SORT_HEAP_H
#define CONTAINERS_SORT_HEAP_H

/* Sinks s[top] into the heap s[lo, end). */
/*@ requires Range(s, lo, end) && lo <= top < end && Heap(s, lo, end, top, top);
    requires Fenced(s, lo, end);
    terminates \true;
    assigns s[lo .. end - 1];
    ensures heap: Heap(s, lo, end, top, -1);
    ensures fenced: Fenced(s, lo, end);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void sift_down(sequence s, size_t lo, size_t end, size_t top)
{
    size_t node = top;
    /*@ loop invariant top <= node < end;
        loop invariant heap: Heap(s, lo, end, top, node);
        loop invariant grandparent: \forall integer p, c;
          top <= p && c < end && Child(lo, p, node) && Child(lo, node, c) ==>
            Rank(s[c]) <= Rank(s[p]);
        loop invariant fenced: Fenced(s, lo, end);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns node, s[lo .. end - 1];
        loop variant end - node; */
    while (node - lo + 1 < end - node) {
        size_t child = node + (node - lo + 1);
        if (child + 1 < end)
            child += LESS(s, ITEM(s, child), ITEM(s, child + 1)) ? 1 : 0;
        /*@ assert greater_child: Child(lo, node, child) && node < child < end &&
              \forall integer c; c < end && Child(lo, node, c) ==> Rank(s[c]) <= Rank(s[child]); */
        if (!LESS(s, ITEM(s, node), ITEM(s, child)))
            return;
        swap(s, node, child);
        node = child;
    }
}

/*@ ghost
  /@ requires Range(s, lo, end) && Heap(s, lo, end, lo, -1) && lo < end;
     terminates \true;
     assigns \nothing;
     ensures AtMost(s, lo, end, Rank(s[lo])); @/
  static void root_is_greatest(sequence s, size_t lo, size_t end) {
    /@ loop invariant lo < k <= end && AtMost(s, lo, k, Rank(s[lo]));
       loop assigns k;
       loop variant end - k; @/
    for (size_t k = lo + 1; k < end; k++) {
      size_t parent = lo + (k - lo - 1) / 2;
      /@ assert lo <= parent < k && Child(lo, parent, k); @/
      /@ assert Rank(s[k]) <= Rank(s[parent]); @/
    }
  } */

/*@ requires Range(s, lo, hi) && lo < hi && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures heap: Heap(s, lo, hi, lo, -1);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void make_heap(sequence s, size_t lo, size_t hi)
{
    /*@ loop invariant lo <= top <= hi;
        loop invariant heap: Heap(s, lo, hi, top, -1);
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns top, s[lo .. hi - 1];
        loop variant top; */
    for (size_t top = lo + (hi - lo) / 2; top > lo; top--)
        sift_down(s, lo, hi, top - 1);
}

/* Moves the heap's greatest element to s[last], which leaves the heap. */
/*@ requires Range(s, lo, last + 1) && lo < last;
    requires Heap(s, lo, last + 1, lo, -1) && Fenced(s, lo, last + 1);
    terminates \true;
    assigns s[lo .. last];
    ensures heap: Heap(s, lo, last, lo, -1);
    ensures fenced: Fenced(s, lo, last);
    ensures taken: s[last] == \old(s[lo]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void pop_heap(sequence s, size_t lo, size_t last)
{
    /*@ ghost root_is_greatest(s, lo, last + 1); */
    swap(s, lo, last);
    sift_down(s, lo, last, lo);
}

/*@ requires Range(s, lo, hi) && lo < hi && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void heap_sort(sequence s, size_t lo, size_t hi)
{
    make_heap(s, lo, hi);
    /*@ loop invariant lo < end <= hi;
        loop invariant heap: Heap(s, lo, end, lo, -1);
        loop invariant heap_fenced: Fenced(s, lo, end);
        loop invariant sorted: Sorted(s, end, hi);
        loop invariant tail_below: hi < total ==> AtMost(s, end, hi, Rank(s[hi]));
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns end, s[lo .. hi - 1];
        loop variant end; */
    for (size_t end = hi; end - lo > 1; end--)
        pop_heap(s, lo, end - 1);
}

#endif
