// From a list of edges to the simple graph in which cliques are sought, renumbered in the order of its roots.
// The host sorts the keys that these kernels make.
#define BLOCK 256
#include "runtime/gpu/common.cuh"

#define LOW 0xffffffffll

// The smaller end, the larger, and whether an arc points to the smaller. Repeats and opposite arcs sort side by side.
KERNEL pair_keys(const i32* tails, const i32* heads, i64 edges, i32 directed, i64* keys) {
    FOR_EACH(e, edges) {
        i64 u = tails[e], v = heads[e];
        keys[e] = u < v ? u << 32 | v << 1 : v << 32 | u << 1 | directed;
    }
}

// Each linked pair once. In a directed graph, a link needs both arcs.
KERNEL list_pairs(const i64* keys, i64 edges, i32 directed, i32* smaller, i32* larger, i64* count) {
    FOR_EACH_IN_STEP(e, edges) {
        i64 key = e < edges ? keys[e] : 0, previous = e && e < edges ? keys[e - 1] : -1;
        i32 u = (i32)(key >> 32), v = (i32)((key & LOW) >> 1);
        bool is_link = u != v && (directed ? key & 1 && previous == key - 1 : previous != key);
        i64 place = claim_place(count, is_link);
        if (is_link) smaller[place] = u, larger[place] = v;
    }
}

// A vertex's turn is a number above its own. Without a degeneracy order, only the pivot's neighbours have a later one.
// `pivot` gets the greatest degree, above the complement of the first vertex that has it.
KERNEL first_turns(const i64* start, i64 vertices, i64* turns, i64* pivot) {
    FOR_EACH(v, vertices) {
        turns[v] = v;
        raise_to(pivot, (start[v + 1] - start[v]) << 32 | (LOW - v));
    }
}

KERNEL postpone_neighbours(const i64* start, const i32* neighbours, i32 pivot, i64* turns) {
    FOR_EACH(k, start[pivot + 1] - start[pivot]) turns[neighbours[start[pivot] + k]] += 1ll << 32;
}

KERNEL rank_vertices(const i64* sorted_turns, i64 vertices, i32* original, i32* rank) {
    FOR_EACH(i, vertices) {
        original[i] = (i32)(sorted_turns[i] & LOW);
        rank[original[i]] = (i32)i;
    }
}

KERNEL entry_keys(const i32* smaller, const i32* larger, i64 pairs, const i32* rank, i64* keys) {
    FOR_EACH(e, pairs) {
        i64 u = rank[smaller[e]], v = rank[larger[e]];
        keys[e] = u << 32 | v;
        keys[pairs + e] = v << 32 | u;
    }
}

KERNEL list_neighbours(const i64* keys, i64 entries, i32* neighbours) {
    FOR_EACH(k, entries) neighbours[k] = (i32)(keys[k] & LOW);
}

__device__ inline i64 first_from(const i64* keys, i64 low, i64 high, i64 key) {
    while (low < high) {
        i64 middle = low + (high - low) / 2;
        if (keys[middle] < key) low = middle + 1;
        else high = middle;
    }
    return low;
}

KERNEL find_starts(const i64* keys, i64 entries, i64 vertices, i64* start) {
    FOR_EACH(v, vertices + 1) start[v] = first_from(keys, 0, entries, v << 32);
}

// `most` gets the greatest degree, the most later neighbours, and the most words that a root's rows take.
KERNEL find_splits(const i64* keys, const i64* start, i64 vertices, i64* split, i64* most) {
    FOR_EACH(v, vertices) {
        split[v] = first_from(keys, start[v], start[v + 1], v << 32 | v);
        i64 degree = start[v + 1] - start[v], later = start[v + 1] - split[v];
        raise_to(most, degree);
        raise_to(most + 1, later);
        raise_to(most + 2, degree * ((later + 63) / 64));
    }
}
