// Adjacency lists from a list of edges. With `both`, an edge is listed at its head as well as its tail.
#include "runtime/gpu/common.cuh"

KERNEL count_ends(const i32* tails, const i32* heads, i64 edges, i32 both, i64* counts) {
    FOR_EACH(e, edges) {
        fetch_add(counts + tails[e], 1);
        if (both) fetch_add(counts + heads[e], 1);
    }
}

KERNEL scatter(const i32* tails, const i32* heads, i64 edges, i32 both, const i64* start, i64* filled,
               i32* neighbours, i32 numbered, i64* numbers) {
    FOR_EACH(e, edges) {
        for (int side = 0; side <= both; ++side) {
            i32 u = side ? heads[e] : tails[e], v = side ? tails[e] : heads[e];
            i64 at = start[u] + fetch_add(filled + u, 1);
            neighbours[at] = v;
            if (numbered) numbers[at] = e;
        }
    }
}
