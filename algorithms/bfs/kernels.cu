// One level of a breadth-first search. Either kernel queues what it finds, and tallies its size and its edges.
#include "runtime/gpu/common.cuh"

struct NextLevel {
    const i64* start;
    i32 level;
    i32* levels;
    i32* queue;
    i64* tally;

    __device__ void add(i32 v) const {
        levels[v] = level;
        queue[fetch_add(tally, 1)] = v;
        fetch_add(tally + 1, start[v + 1] - start[v]);
    }
};

__device__ inline void visit(NextLevel next, i32* parents, i32 u, i32 v) {
    if (peek(parents + v) < 0 && atomicCAS(parents + v, -1, u) < 0) next.add(v);
}

// A thread takes a frontier vertex, but a hub would hold up its warp, so the whole warp shares a hub's edges.
KERNEL top_down(const i64* start, const i32* neighbours, const i32* frontier, i64 size, i32 level,
                i32* parents, i32* levels, i32* queue, i64* tally) {
    NextLevel next{start, level + 1, levels, queue, tally};
    FOR_EACH(i, (size + WARP - 1) / WARP * WARP) {  // Rounded up, so that no lane leaves its warp early.
        i32 u = i < size ? frontier[i] : -1;
        bool is_hub = u >= 0 && start[u + 1] - start[u] >= WARP;
        for (u32 hubs = __ballot_sync(WHOLE_WARP, is_hub); hubs; hubs &= hubs - 1) {
            i32 hub = __shfl_sync(WHOLE_WARP, u, __ffs(hubs) - 1);
            for (i64 k = start[hub] + lane(); k < start[hub + 1]; k += WARP) visit(next, parents, hub, neighbours[k]);
        }
        if (u >= 0 && !is_hub)
            for (i64 k = start[u]; k < start[u + 1]; ++k) visit(next, parents, u, neighbours[k]);
    }
}

KERNEL bottom_up(const i64* start, const i64* in_start, const i32* in_neighbours, i64 vertices, i32 level,
                 i32* parents, i32* levels, i32* queue, i64* tally) {
    NextLevel next{start, level + 1, levels, queue, tally};
    FOR_EACH(v, vertices) {
        if (parents[v] >= 0) continue;
        for (i64 k = in_start[v]; k < in_start[v + 1]; ++k) {
            // Another thread may be writing level + 1 there, which is as unequal as the -1 that it replaces.
            if (peek(levels + in_neighbours[k]) == level) {
                parents[v] = in_neighbours[k];
                next.add((i32)v);
                break;
            }
        }
    }
}
