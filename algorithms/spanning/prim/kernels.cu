// Prim in one block, whose barrier is the only one that an ordinary launch has. So it can take many steps a launch.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/edges.cuh"

// One block cannot afford to read all of d for each argmin, so d is the leaves of a tournament. A leaf holds the
// number of an outside vertex's best edge to the tree, or -1. Node i holds the best of its children, which are
// WARP * i + 1 and the next WARP - 1: one for each lane.
struct Tournament {
    Edges edges;
    i64* best;
    i64 first_leaf;

    // An edge climbs until it meets a better one, which has climbed on from there, or is about to.
    __device__ void offer(i32 v, i64 e) const {
        for (i64 node = first_leaf + v;; node = (node - 1) / WARP) {
            edges.offer(best + node, e);
            if (node == 0 || peek(best + node) != e) return;
        }
    }

    // One whole warp must call this. It empties v's leaf, and plays the matches above it again.
    __device__ void withdraw(i32 v) const {
        i64 node = first_leaf + v;
        if (lane() == 0) best[node] = -1;
        while (node > 0) {
            __syncwarp();
            node = (node - 1) / WARP;
            i64 e = peek(best + WARP * node + 1 + lane());
            for (int distance = WARP / 2; distance > 0; distance /= 2) {
                i64 other = __shfl_xor_sync(WHOLE_WARP, e, distance);
                if (other >= 0 && (e < 0 || edges.before(other, e))) e = other;
            }
            if (lane() == 0) best[node] = e;
        }
    }
};

// Take steps until `effort` is spent: one for each step, and one for each BLOCK edges. `state` holds how many
// vertices have joined, and the next one that might start a tree. Every thread keeps the same copy of both.
KERNEL grow(const i32* first, const i32* second, const f64* weight, const i64* start, const i32* neighbours,
            const i64* numbers, i64 vertices, i64 source, i64 first_leaf, i64 effort, i64* best, u8* inside,
            u32* chosen, i32* parents, i64* state) {
    Tournament nearest{{first, second, weight}, best, first_leaf};
    i64 joined = state[0], next_root = state[1];
    for (; joined < vertices && effort > 0; --effort) {
        i64 e = peek(best);
        i32 v = e < 0 ? (i32)(joined ? next_root++ : source) : inside[first[e]] ? second[e] : first[e];
        bool is_new = !inside[v];
        __syncthreads();  // Nothing may change until every thread has chosen the same v.
        if (!is_new) continue;
        if (threadIdx.x == 0) {
            inside[v] = 1;
            parents[v] = e < 0 ? v : first[e] == v ? second[e] : first[e];
            if (e >= 0) chosen[e / 32] |= 1u << e % 32;
        }
        if (threadIdx.x < WARP && e >= 0) nearest.withdraw(v);
        __syncthreads();
        for (i64 k = start[v] + threadIdx.x; k < start[v + 1]; k += BLOCK)
            if (!inside[neighbours[k]]) nearest.offer(neighbours[k], numbers[k]);
        __syncthreads();
        ++joined;
        effort -= (start[v + 1] - start[v]) / BLOCK;
    }
    if (threadIdx.x == 0) state[0] = joined, state[1] = next_root;
}
