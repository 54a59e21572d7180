// The degeneracy order, by removing every vertex of degree at most k at once (Almasri et al., PACT 2023). Which
// vertices a step removes does not depend on timing, so neither does the order.
#define BLOCK 1024
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/frontier.cuh"

struct Peeling {
    struct Plan {
        i64 removed, k, steps_at_k;
    };

    // A path loses only its two ends in a step, so k goes up after this many. A root then has a few more later
    // neighbours than it need have.
    i64 patience;
    i32* degrees;
    i64* turns;  // The step that removed a vertex, above its own number; or -1.

    __device__ i64 step(i64 number, const Frontier& frontier, NextFrontier& next, Plan& plan) const {
        if (i64 size = frontier.counts.size()) {
            plan = {plan.removed + size, plan.k, plan.steps_at_k + 1};
            cascade(number, (i32)plan.k, plan.steps_at_k < patience, frontier, next);
            return frontier.counts.edges;
        }
        if (plan.removed == frontier.vertices) return -1;
        plan = {plan.removed, plan.k + (number > 0), 0};
        scan(number, plan.k, frontier, next);
        return frontier.vertices;
    }

    __device__ void remove(bool found, i32 v, i64 number, const Frontier& frontier, NextFrontier& next) const {
        if (found) turns[v] = number << 32 | v;
        next.add(found, v, found ? frontier.start[v] : 0, found ? frontier.start[v + 1] : 0);
    }

    __device__ void scan(i64 number, i64 k, const Frontier& frontier, NextFrontier& next) const {
        FOR_EACH_BY_WARP(v, frontier.vertices) {
            bool is_vertex = v < frontier.vertices;
            if (is_vertex && number == 0) degrees[v] = (i32)(frontier.start[v + 1] - frontier.start[v]), turns[v] = -1;
            remove(is_vertex && degrees[v] <= k && turns[v] < 0, (i32)v, number, frontier, next);
        }
    }

    // A degree passes from k + 1 to k only once, so only one thread removes the vertex.
    __device__ void cascade(i64 number, i32 k, bool goes_on, const Frontier& frontier, NextFrontier& next) const {
        frontier.follow_edges([&](bool has_edge, i32, i32 v) {
            bool falls = has_edge && __ldcg(degrees + v) > k && atomicAdd(degrees + v, -1) == k + 1;
            remove(falls && goes_on, v, number, frontier, next);
        });
    }
};

KERNEL peel(const i64* start, const i32* neighbours, i64 vertices, i64* queues, i64* control, i64 step, i64 effort,
            i64 patience, i32* degrees, i64* turns) {
    take_steps(Peeling{patience, degrees, turns}, start, neighbours, vertices, queues, control, step, effort);
}
