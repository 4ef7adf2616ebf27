/* What a typed instance supplies, after it has defined `element` and Rank. The sorts are proved from these
 * contracts alone, and each instance proves that it meets them. */
#ifndef CONTAINERS_SORT_ORDER_H
#define CONTAINERS_SORT_ORDER_H

#ifndef ORDER_LINKAGE
#define ORDER_LINKAGE static inline
#endif

/*@ terminates \true;
    assigns \nothing;
    ensures \result <==> Rank(x) < Rank(y); */
ORDER_LINKAGE bool less(element x, element y);

/*@ terminates \true;
    assigns \nothing;
    ensures \result == (Rank(y) < Rank(x) ? y : x); */
ORDER_LINKAGE element lesser(element x, element y);

/*@ terminates \true;
    assigns \nothing;
    ensures \result == (Rank(y) < Rank(x) ? x : y); */
ORDER_LINKAGE element greater(element x, element y);

#endif
