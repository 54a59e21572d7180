// Prim in its vector form. `best[v]` is the number of v's best edge to the tree, or -1: both d and p follow from it.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/edges.cuh"

// Of two outside vertices, or -1 for none, the one to join first. One with no edge would start a new tree.
__device__ inline i32 nearer(Edges edges, const i64* best, i32 u, i32 v) {
    if (u < 0 || v < 0) return u < 0 ? v : u;
    if (best[u] < 0 && best[v] < 0) return u < v ? u : v;
    if (best[u] < 0 || best[v] < 0) return best[u] < 0 ? v : u;
    return edges.before(best[u], best[v]) ? u : v;
}

// Every thread of the block must call this, and every one gets the answer.
__device__ inline i32 nearest_in_block(Edges edges, const i64* best, i32 own) {
    __shared__ i32 nearest[BLOCK];
    nearest[threadIdx.x] = own;
    __syncthreads();
    for (u32 half = BLOCK / 2; half > 0; half /= 2) {
        if (threadIdx.x < half)
            nearest[threadIdx.x] = nearer(edges, best, nearest[threadIdx.x], nearest[threadIdx.x + half]);
        __syncthreads();
    }
    return nearest[0];
}

// The masked argmin of d, as far as one vertex for each block.
KERNEL shortlist(const i32* first, const i32* second, const f64* weight, const i64* best, const u8* inside,
                 i64 vertices, i32* listed) {
    Edges edges{first, second, weight};
    i32 own = -1;
    FOR_EACH(v, vertices) {
        if (!inside[v]) own = nearer(edges, best, own, (i32)v);
    }
    i32 nearest = nearest_in_block(edges, best, own);
    if (threadIdx.x == 0) listed[blockIdx.x] = nearest;
}

// In one block: finish the argmin, take that vertex v into the tree, and set d = min(d, G[v]).
KERNEL join(const i32* first, const i32* second, const f64* weight, const i32* listed, i64 count,
            const i64* start, const i32* neighbours, const i64* numbers, i64* best, u8* inside, u8* chosen) {
    Edges edges{first, second, weight};
    i32 own = -1;
    FOR_EACH(i, count) own = nearer(edges, best, own, listed[i]);
    i32 v = nearest_in_block(edges, best, own);
    if (threadIdx.x == 0) {
        inside[v] = 1;
        if (best[v] >= 0) chosen[best[v]] = 1;
    }
    for (i64 k = start[v] + threadIdx.x; k < start[v + 1]; k += BLOCK) {
        i32 u = neighbours[k];
        // Repeated edges bring several threads to one neighbour.
        if (u != v && !inside[u]) edges.offer(best + u, numbers[k]);
    }
}
