// Bron-Kerbosch, a warp for each task. A task is a root, or a call that another task gave away.
//
// A task that runs long gives the branches of its shallowest call to a work list, after Almasri et al.,
// "Parallelizing Maximal Clique Enumeration on GPUs" (2023). They are taken only in a later launch, so no warp
// waits for another or reads what another is writing. If the list is full, the task keeps its branches.
// A warp's whole state is in memory of its own, so it can pause after any step and resume in the next launch.
#include "runtime/gpu/common.cuh"
#include "cliques/neighbourhood.cuh"
#include "cliques/wide.cuh"
#include "cliques/narrow.cuh"

enum { NEXT_ROOT, TAKEN, GIVEN, RESERVED, WRITTEN, UNFINISHED };
enum { OPENED, LEVELS, HEIGHT, ABOVE, SPENT, CURSOR };

// A narrow subtree is never split. A pivot keeps it small; without one, it has up to 2 to the power |P| calls.
constexpr i32 MOST_CANDIDATES = WARP, MOST_UNPIVOTED = 16;
constexpr i64 NARROW_EFFORT = 4;

// A ring of tasks, each a root followed by P and R. The counters may run past what there is; the host allows for it.
struct WorkList {
    u64* tasks;
    i64 task_words, capacity, first, waiting;
    i64* shared;

    __device__ u64* slot(i64 place) const { return tasks + (first + place) % capacity * task_words; }

    __device__ const u64* take() const {
        i64 place = waiting ? warp_add(shared + TAKEN, 1) : 0;
        return place < waiting ? slot(place) : nullptr;
    }

    __device__ u64* reserve() const {
        i64 place = waiting + warp_add(shared + GIVEN, 1);
        return place < capacity ? slot(place) : nullptr;
    }
};

// The shallowest branches are likely to be the largest, and so the most worth moving.
__device__ inline void give_away(const Neighbourhood& near, Wide& wide, i32 levels, const WorkList& list) {
    i32 level = 0;
    while (level < levels && wide.next_branch(near, level) < 0) ++level;
    if (level == levels) return;
    for (i32 v; (v = wide.next_branch(near, level)) >= 0;) {
        u64* task = list.reserve();
        if (!task) return;
        if (!lane()) task[0] = near.root;
        wide.branch(near, level, v, task + 1);
    }
}

// A warp gives work away after each `patience` of effort on one task. It pauses after `effort`, or once the buffer
// holds `enough`, beyond which it needs room for 32 cliques. A warp's `sizes[0]` counts its calls.
KERNEL search(const i64* start, const i64* split, const i32* neighbours, const i32* original, i64 roots,
              i32 pivoting, i64 warps, i64 row_words, i64 set_words, i64 most_degree, i64 depths, i32 stack_calls,
              u64* rows, u64* sets, i32* members, i32* alive, u64* stacks, u64* narrow_rows, i32* locals,
              i32* names, i64* cursors, i64* all_sizes, i64 effort, i64 patience, i64 enough, i32* out,
              i64* shared, u64* tasks, i64 task_words, i64 capacity, i64 first, i64 waiting) {
    i64 warp = thread_number() / WARP;
    if (warp >= warps) return;
    i64 *cursor = cursors + warp * CURSOR, *sizes = all_sizes + warp * (depths + 1);
    Neighbourhood near{start, split, neighbours, rows + warp * row_words, -1, 0, 0, 0};
    Wide wide{sets + warp * set_words, members + warp * most_degree, alive + warp * depths};
    Narrow narrow{(Call*)stacks + warp * stack_calls, stack_calls, narrow_rows + warp * NARROW,
                  locals + warp * NARROW, names + warp * (WARP + depths), (i32)cursor[HEIGHT], (i32)cursor[ABOVE]};
    const WorkList list{tasks, task_words, capacity, first, waiting, shared};
    const Output output{out, enough, shared + RESERVED, shared + WRITTEN};
    if (cursor[OPENED]) near.aim_at((i32)cursor[OPENED] - 1);
    i32 levels = (i32)cursor[LEVELS];  // The wide calls that are open.
    i64 spent = cursor[SPENT], calls = 0;

    while (effort > 0) {
        // Whoever takes a task must fill the rows again, so a large neighbourhood waits longer.
        if (spent >= patience + (i64)near.degree * near.width) {
            give_away(near, wide, levels, list);
            spent = 0;
        }
        if (narrow.height) {
            i32 made = narrow.step(pivoting, sizes, output);
            calls += made;
            spent += NARROW_EFFORT;
            effort = made ? effort - NARROW_EFFORT : 0;
            continue;
        }
        if (levels) {
            i32 v = wide.next_branch(near, levels - 1);
            if (v < 0) {
                --levels;
                continue;
            }
            wide.descend(near, levels - 1, v);
        } else {
            const u64* task = list.take();
            i64 root = task ? (i64)task[0] : warp_add(shared + NEXT_ROOT, 1);
            if (root >= roots) break;
            if (!lane()) NOTE_TASK();
            spent = 0;
            if (split[root] == start[root + 1] && start[root] < split[root]) {  // P is empty and X is not.
                if (!lane()) NOTE_WORK();
                ++calls, --effort;
                continue;
            }
            __syncwarp();  // Every lane has finished with the last task.
            if (root != near.root) {
                near.aim_at((i32)root);
                near.fill_rows();
                effort -= (i64)near.degree * near.width / WARP;
            }
            wide.begin(near, task ? task + 1 : nullptr);
        }
        // Either way, a new call now stands at this level.
        const u64 *p = wide.set(near, levels, P), *r = wide.set(near, levels, R);
        i32 count = wide.alive[levels];
        i64 cost = 1 + (i64)(levels ? wide.alive[levels - 1] : near.degree) * near.width / WARP;
        bool fits = count <= NARROW && near.size_of(p) <= (pivoting ? MOST_CANDIDATES : MOST_UNPIVOTED);
        if (fits && pivoting && wide.covered(near, levels)) {  // Common in sparse graphs, and not worth renumbering.
            if (!lane()) NOTE_WORK();
            ++calls;
        } else if (fits) {
            narrow.begin(near, wide.members, count, p, r);
            if (enough) narrow.find_names(near, count, r, original);
        } else {
            wide.choose_branches(near, levels++, pivoting);
            if (!lane()) NOTE_WORK();
            ++calls;
        }
        spent += cost;
        effort -= cost;
    }
    __syncwarp();
    if (lane()) return;
    sizes[0] += calls;
    cursor[OPENED] = near.root + 1;  // So that a cursor of zeros is a warp that has done nothing.
    cursor[LEVELS] = levels;
    cursor[HEIGHT] = narrow.height;
    cursor[ABOVE] = narrow.above;
    cursor[SPENT] = spent;
    if (effort <= 0) shared[UNFINISHED] = 1;
}
