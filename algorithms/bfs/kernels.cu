// One level of a breadth-first search. The device chooses its direction, so the host can queue many levels unseen.
#include "runtime/gpu/common.cuh"

// What a level needs to know of its frontier, and of the level before. `gpu.py` knows this layout.
struct Tally {
    i64 size, edges, unexplored, previous_size, was_upwards;
};

struct NextLevel {
    const i64* start;
    i32 level;
    i32* levels;
    i32* queue;
    Tally* tally;

    __device__ void add(i32 v) const {
        levels[v] = level;
        queue[fetch_add(&tally->size, 1)] = v;
        fetch_add(&tally->edges, start[v + 1] - start[v]);
    }
};

__device__ inline void visit(NextLevel next, i32* parents, i32 u, i32 v) {
    if (peek(parents + v) < 0 && atomicCAS(parents + v, -1, u) < 0) next.add(v);
}

// A thread takes a frontier vertex, but a hub would hold up its warp, so the whole warp shares a hub's edges.
__device__ inline void top_down(NextLevel next, const i64* start, const i32* neighbours, const i32* frontier,
                                i64 size, i32* parents) {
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

__device__ inline void bottom_up(NextLevel next, const i64* in_start, const i32* in_neighbours, i64 vertices,
                                 i32* parents) {
    FOR_EACH(v, vertices) {
        if (parents[v] >= 0) continue;
        for (i64 k = in_start[v]; k < in_start[v + 1]; ++k) {
            // Another thread may be writing the next level there, which is as unequal as the -1 that it replaces.
            if (peek(next.levels + in_neighbours[k]) == next.level - 1) {
                parents[v] = in_neighbours[k];
                next.add((i32)v);
                break;
            }
        }
    }
}

__device__ inline bool goes_upwards(Tally now, i64 vertices, i64 alpha, i64 beta) {
    if (now.was_upwards) return now.size >= now.previous_size || now.size > vertices / beta;
    // A bottom-up level reads every vertex, so it never pays for a thin frontier.
    return now.edges * alpha > now.unexplored && now.edges * beta > 2 * vertices;
}

// Three tallies take turns: a level reads one, fills the next and clears the third. So nothing that a block reads
// from them is written in the same launch. Once the frontier is empty, further levels find nothing.
KERNEL expand(const i64* start, const i32* neighbours, const i64* in_start, const i32* in_neighbours, i64 vertices,
              i64 alpha, i64 beta, i64 level, const i32* frontier, i32* queue, i32* parents, i32* levels,
              i64* tallies) {
    Tally* turns = (Tally*)tallies;
    Tally now = turns[level % 3];
    NextLevel next{start, (i32)(level + 1), levels, queue, turns + (level + 1) % 3};
    bool upwards = now.size > 0 && goes_upwards(now, vertices, alpha, beta);
    if (thread_number() == 0) {
        next.tally->unexplored = now.unexplored - now.edges;
        next.tally->previous_size = now.size;
        next.tally->was_upwards = upwards;
        turns[(level + 2) % 3] = Tally{};
    }
    if (upwards) bottom_up(next, in_start, in_neighbours, vertices, parents);
    else top_down(next, start, neighbours, frontier, now.size, parents);
}
