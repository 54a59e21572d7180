// A walk over a graph in steps, each of which turns one frontier of vertices into the next. BFS is one, and so is
// peeling. A step of a road network lasts microseconds, far less than a launch, so one launch takes many steps, and
// its blocks wait for each other after each. `frontier.py` launches it.

// A block is as large as CUDA allows, so the compiler must be held to the registers that there are for one.
#undef KERNEL
#define KERNEL extern "C" __global__ void __launch_bounds__(BLOCK)

// A frontier's vertex carries the place of its list, which spares the next step a wait for memory.
struct alignas(16) Entry {
    i64 first;
    i32 vertex, degree;
};

// A queue has a place for each vertex. Ordinary vertices fill it from the front, and hubs from the back.
constexpr i32 HUB = 1024;
struct Counts {
    u32 ordinary, hubs;
    i64 edges;

    __device__ i64 size() const { return (i64)ordinary + hubs; }
};

// Items go to the blocks a warp at a time, so even a small frontier is spread over all the multiprocessors.
// A warp's lanes all take the same turns, and some then have i >= count.
#define FOR_EACH_BY_WARP(i, count)                                                                        \
    for (i64 i = ((i64)(threadIdx.x / WARP) * gridDim.x + blockIdx.x) * WARP + lane(); i - lane() < (count); \
         i += thread_count())

struct NextFrontier {
    Entry* queue;
    i64 vertices;
    Counts* counts;
    i64 edges;  // Of the vertices that this thread has added.

    // The whole warp must call this. Each lane that has `found` a vertex adds it, with its list from first to stop.
    __device__ void add(bool found, i32 v, i64 first, i64 stop) {
        bool is_hub = found && stop - first > HUB;
        if (u32 lanes = __ballot_sync(WHOLE_WARP, found && !is_hub)) {
            u32 place = __shfl_sync(WHOLE_WARP, lane() ? 0 : atomicAdd(&counts->ordinary, (u32)__popc(lanes)), 0);
            if (found && !is_hub) queue[place + rank_among(lanes)] = {first, v, (i32)(stop - first)};
        }
        if (is_hub) queue[vertices - 1 - atomicAdd(&counts->hubs, 1u)].vertex = v;
        if (found) edges += stop - first;
    }

    __device__ void finish() const {
        if (!__ballot_sync(WHOLE_WARP, edges != 0)) return;
        i64 total = warp_sum(edges);
        if (lane() == 0) fetch_add(&counts->edges, total);
    }
};

struct Frontier {
    const i64* start;
    const i32* neighbours;
    const Entry* queue;
    i64 vertices;
    Counts counts;

    // Calls visit(has_edge, u, v) for each edge that leaves the frontier. A warp's lanes always call it together.
    template <typename Visit>
    __device__ void follow_edges(Visit visit) const {
        // A vertex gets the least power of two of lanes that exceeds the mean degree, or else a whole warp.
        i32 shift = 0;
        while ((1 << shift) < WARP && counts.size() << shift <= counts.edges) ++shift;
        i32 lanes = 1 << shift;
        FOR_EACH_BY_WARP(i, (i64)counts.ordinary << shift) {
            Entry own = i >> shift < counts.ordinary ? queue[i >> shift] : Entry{0, 0, 0};
            // A list that is far longer than the mean would leave the other lanes idle, so they all share it.
            bool is_long = own.degree > 8 * lanes;
            follow(own.vertex, own.first + lane() % lanes, own.first + (is_long ? 0 : own.degree), lanes, visit);
            for (u32 left = __ballot_sync(WHOLE_WARP, is_long && lane() % lanes == 0); left; left &= left - 1) {
                Entry shared = queue[(i - lane() + __ffs(left) - 1) >> shift];
                follow(shared.vertex, shared.first + lane(), shared.first + shared.degree, WARP, visit);
            }
        }
        // A block takes a hub, unless there are so few that the whole grid can share each.
        bool few = counts.hubs < 8;
        for (i64 h = few ? 0 : blockIdx.x; h < counts.hubs; h += few ? 1 : gridDim.x) {
            i32 hub = queue[vertices - 1 - h].vertex;
            i64 own = few ? thread_number() : threadIdx.x;
            follow(hub, start[hub] + own, start[hub + 1], few ? thread_count() : BLOCK, visit);
        }
    }

    template <typename Visit>
    __device__ void follow(i32 u, i64 k, i64 stop, i64 stride, Visit visit) const {
        for (; __ballot_sync(WHOLE_WARP, k < stop); k += stride) {
            NOTE_TURN(k < stop);
            visit(k < stop, u, k < stop ? neighbours[k] : 0);
        }
    }
};

// One thread of each block calls this, between two barriers of its own block. It is safe only in a cooperative
// launch, which promises that all blocks run at once. The additions of one meeting come to 2^31, so the top bit
// flips with the last arrival, and the counter never needs clearing.
__device__ inline void wait_for_all_blocks(u32* arrivals) {
    __threadfence();
    u32 before = atomicAdd(arrivals, blockIdx.x ? 1u : (1u << 31) - (gridDim.x - 1));
    while (!((before ^ peek(arrivals)) >> 31)) NOTE_WAITING();
    __threadfence();
}

// `control` has four cache lines. The first holds the report to the host, and the others hold a tally each.
// Those take turns: a step reads one, fills the next and clears the third. So no step writes what it reads.
constexpr i64 LINE = 16;
enum { ARRIVALS, NEXT_STEP, FINISHED, LAST_PLAN };

// A walk's plan is what it carries from step to step. It starts as zeros, and every thread works out the same next one.
template <typename Plan>
struct alignas(16) Tally {
    Counts counts;
    Plan plan;
};

// Takes steps until the walk ends or the effort is spent, and at least one. An effort of 1 never waits for other
// blocks. `walk.step(step, frontier, next, plan)` returns about how many items it went through, or -1 if the walk
// had ended; it must then change nothing, so that launches which were queued beyond the end are harmless.
template <typename Walk>
__device__ inline void take_steps(const Walk& walk, const i64* start, const i32* neighbours, i64 vertices,
                                  i64* queues, i64* control, i64 step, i64 effort) {
    typedef typename Walk::Plan Plan;
    static_assert(sizeof(Plan) <= 8 * (LINE - LAST_PLAN), "a plan must fit in the report");
    __shared__ Tally<Plan> now;
    auto tally = [&](i32 turn) { return (Tally<Plan>*)(control + LINE * (1 + turn % 3)); };
    auto queue = [&](i64 of_step) { return (Entry*)queues + (of_step & 1) * vertices; };
    for (i32 turn = (i32)(step % 3);; turn = (turn + 1) % 3) {
        if (threadIdx.x == 0) now = *tally(turn);  // If every warp read it, they would queue for its cache line.
        __syncthreads();
        Plan plan = now.plan;
        NextFrontier next{queue(step + 1), vertices, &tally(turn + 1)->counts, 0};
        i64 items = walk.step(step, Frontier{start, neighbours, queue(step), vertices, now.counts}, next, plan);
        next.finish();
        ++step;
        effort = items < 0 ? 0 : effort - 1 - (items >> 16);
        if (thread_number() == 0) {
            tally(turn + 1)->plan = plan;
            tally(turn + 2)->counts = Counts{};
            if (effort <= 0) control[NEXT_STEP] = step, control[FINISHED] = items < 0, *(Plan*)(control + LAST_PLAN) = plan;
        }
        if (effort <= 0) return;
        __syncthreads();
        if (threadIdx.x == 0) wait_for_all_blocks((u32*)(control + ARRIVALS));
    }
}
