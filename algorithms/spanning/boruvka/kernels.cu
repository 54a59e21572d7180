// Boruvka on a work list of edge numbers. A component is named after its root vertex.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/edges.cuh"

// Drop the edges that are now inside a component, and offer the rest to both ends.
KERNEL offer_edges(const i32* first, const i32* second, const f64* weight, const i32* component,
                   const i64* work, i64 count, i32 first_round, i64* best, i64* kept, i64* kept_count) {
    Edges edges{first, second, weight};
    FOR_EACH(i, count) {
        i64 e = first_round ? i : work[i];
        i32 a = component[first[e]], b = component[second[e]];
        if (a == b) continue;
        kept[fetch_add(kept_count, 1)] = e;
        edges.offer(best + a, e);
        edges.offer(best + b, e);
    }
}

// Each root points along its best edge. Of two that chose the same edge, the smaller stays a root.
KERNEL hook(const i32* first, const i32* second, const i32* component, const i64* best, i64 vertices,
            i32* parent, u8* chosen) {
    FOR_EACH(v, vertices) {
        i64 e = best[v];
        parent[v] = component[v];
        if (e < 0) continue;
        i32 other = component[first[e]] ^ component[second[e]] ^ (i32)v;
        if (best[other] == e && v < other) continue;
        parent[v] = other;
        chosen[e] = 1;
    }
}

// Follow up to `hops` pointers. One read here may be old or new, but either is an ancestor, and the new one is the
// higher. So in whatever order the threads run, each launch makes every pointer reach `hops` times as far.
KERNEL jump(i32* parent, i64 vertices, i32 hops) {
    FOR_EACH(v, vertices) {
        i32 above = parent[v];
        for (i32 hop = 1; hop < hops; ++hop) {
            i32 higher = peek(parent + above);
            if (higher == above) break;
            above = higher;
        }
        parent[v] = above;
    }
}
