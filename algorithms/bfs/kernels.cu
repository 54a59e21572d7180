// Direction-optimising breadth-first search (Beamer, Asanovic and Patterson, SC 2012). A step finds one level.
#define BLOCK 1024
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/frontier.cuh"

// A lane looks through this many of its vertex's neighbours alone. The whole warp then shares the rest.
constexpr i64 LOOKS_ALONE = 128;

struct Search {
    // `gpu.py` knows the first three.
    struct Plan {
        i64 reached, depth, upward_levels, explored;
        i32 previous_size, was_upwards;
    };

    const i64* in_start;
    const i32* in_neighbours;
    i64 entries, alpha, beta;
    i32 source;
    i32* parents;
    i32* levels;

    __device__ i64 step(i64 level, const Frontier& frontier, NextFrontier& next, Plan& plan) const {
        i64 size = frontier.counts.size(), edges = frontier.counts.edges, vertices = frontier.vertices;
        if (level == 0) {
            begin(frontier, next);
            return vertices;
        }
        if (size == 0) return -1;
        // A bottom-up level reads every vertex, so it never pays for a thin frontier.
        bool upwards = plan.was_upwards ? size > plan.previous_size || size * beta > vertices
                                        : edges * alpha > entries - plan.explored && edges * beta > 2 * vertices;
        plan = {plan.reached + size, level - 1, plan.upward_levels + upwards, plan.explored + edges, (i32)size, upwards};
        if (upwards) bottom_up((i32)level, frontier, next);
        else top_down((i32)level, frontier, next);
        return upwards ? vertices + entries : edges;
    }

    __device__ void begin(const Frontier& frontier, NextFrontier& next) const {
        FOR_EACH(v, frontier.vertices) {
            parents[v] = v == source ? source : -1;
            levels[v] = v == source ? 0 : -1;
        }
        if (thread_number() < WARP) next.add(lane() == 0, source, frontier.start[source], frontier.start[source + 1]);
    }

    __device__ void top_down(i32 level, const Frontier& frontier, NextFrontier& next) const {
        // A thin level's time is a chain of waits for memory. So it does not look before it swaps, and it fetches
        // the place of a vertex's list while the swap is under way.
        bool is_thin = frontier.counts.edges <= thread_count();
        frontier.follow_edges([&](bool has_edge, i32 u, i32 v) {
            i64 first = 0, stop = 0;
            bool found = has_edge && (is_thin || __ldcg(parents + v) < 0);
            if (found) {
                first = __ldcg(frontier.start + v), stop = __ldcg(frontier.start + v + 1);
                found = atomicCAS(parents + v, -1, u) < 0;
            }
            if (found) levels[v] = level;
            next.add(found, v, first, stop);
        });
    }

    __device__ void bottom_up(i32 level, const Frontier& frontier, NextFrontier& next) const {
        FOR_EACH_BY_WARP(v, frontier.vertices) {
            i64 first = 0, stop = 0;
            if (v < frontier.vertices && parents[v] < 0) first = in_start[v], stop = in_start[v + 1];
            i32 parent = find_parent(level - 1, first, stop);
            if (parent >= 0) {
                parents[v] = parent, levels[v] = level;
                if (frontier.start != in_start) first = frontier.start[v], stop = frontier.start[v + 1];
            }
            next.add(parent >= 0, (i32)v, first, stop);
        }
    }

    // The whole warp must call this. Each lane gets a vertex of its own list that is at that level, or -1.
    // Another thread may be writing the next level there, which is as unequal as the -1 that it replaces.
    __device__ i32 find_parent(i32 level, i64 first, i64 stop) const {
        i32 parent = -1, looks = (i32)(stop - first < LOOKS_ALONE ? stop - first : LOOKS_ALONE);
        for (i32 k = 0; k < looks && parent < 0; ++k) {
            NOTE_TURN(true);
            i32 u = in_neighbours[first + k];
            if (__ldcg(levels + u) == level) parent = u;
        }
        for (u32 left = __ballot_sync(WHOLE_WARP, parent < 0 && first + looks < stop); left; left &= left - 1) {
            i32 owner = __ffs(left) - 1;
            i64 from = __shfl_sync(WHOLE_WARP, first, owner) + LOOKS_ALONE, to = __shfl_sync(WHOLE_WARP, stop, owner);
            for (; from < to; from += WARP) {
                NOTE_TURN(from + lane() < to);
                i32 u = from + lane() < to ? in_neighbours[from + lane()] : -1;
                if (u32 hits = __ballot_sync(WHOLE_WARP, u >= 0 && __ldcg(levels + u) == level)) {
                    u = __shfl_sync(WHOLE_WARP, u, __ffs(hits) - 1);
                    if (lane() == owner) parent = u;
                    break;
                }
            }
        }
        return parent;
    }
};

KERNEL search(const i64* start, const i32* neighbours, i64 vertices, i64* queues, i64* control, i64 step, i64 effort,
              const i64* in_start, const i32* in_neighbours, i64 entries, i64 alpha, i64 beta, i32 source,
              i32* parents, i32* levels) {
    Search walk{in_start, in_neighbours, entries, alpha, beta, source, parents, levels};
    take_steps(walk, start, neighbours, vertices, queues, control, step, effort);
}
