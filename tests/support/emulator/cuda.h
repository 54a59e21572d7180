// Enough of CUDA to run our kernels on a CPU, for tests only.
//
// Blocks are shared among real threads by fixed striding, so atomics matter. The threads of a block are fibres,
// each of which runs until it reaches a barrier, so a missing barrier shows, and one that some lane never reaches
// is reported. Races between the lanes of a block and the GPU's memory model are beyond it.
// It also adds up what a kernel notes about the shape of its work; `Counts` in `kernels.py` says what each sum is.
#undef _FORTIFY_SOURCE  // It forbids a jump to another stack.
#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <stdint.h>
#include <string.h>
#include <time.h>
#include <ucontext.h>

#include <algorithm>
#include <utility>

#define __global__
#define __device__
#define __launch_bounds__(threads)
#define __shared__ static thread_local

namespace emulator {
enum { FINE, DEADLOCK, BAD_ARGUMENTS, PARTIAL_MASK, NOT_COOPERATIVE };
constexpr int HOSTS = 3, LANES = 32, STACK = 1 << 16, MOST_WARPS = 1 << 16, SECONDS_TO_WAIT = 30;
struct Index { unsigned x; };
struct Barrier { unsigned arrived, generation; };

struct Counts { uint64_t work, tasks, largest_task, busiest_warp, steps, turns, active_lanes; };
struct Stretch { unsigned turns; bool worked; };
struct Tally { uint64_t work; Stretch stretch; };  // Of a warp: in this launch, and since its last barrier.

struct Fibre {
    ucontext_t context;
    jmp_buf jump;
    bool started, done;
    Barrier* barrier;
    unsigned generation, exchanges, turns;
};

struct Host {
    Fibre fibres[BLOCK], scheduler;
    Barrier block, warps[BLOCK / LANES];
    uint64_t mail[2][BLOCK];
    Index thread, block_number, grid;
    void (*body)(void**);
    void** arguments;
    int fault;
    bool cooperative;
    time_t waiting_since;
    Counts counts;
    Tally tallies[BLOCK / LANES];
    alignas(64) char stacks[BLOCK][STACK];
};

static Host hosts[HOSTS];
static thread_local Host* host;
static uint64_t task_work[MOST_WARPS];  // By warp. A task may last for several launches.

static void pass(Fibre& from, Fibre& to) {
#ifdef __SANITIZE_ADDRESS__
    swapcontext(&from.context, &to.context);
#else
    // Unlike swapcontext, a jump makes no system call.
    if (_setjmp(from.jump)) return;
    from.started = true;
    if (to.started) _longjmp(to.jump, 1);
    setcontext(&to.context);
#endif
}

static Fibre& self() { return host->fibres[host->thread.x]; }

static Tally& tally() { return host->tallies[host->thread.x / LANES]; }
static uint64_t& task() { return task_work[(host->block_number.x * BLOCK + host->thread.x) / LANES % MOST_WARPS]; }

static void note_task() { ++host->counts.tasks, task() = 0; }

static void note_work() {
    Counts& counts = host->counts;
    ++counts.work;
    counts.steps += !std::exchange(tally().stretch.worked, true);
    counts.largest_task = std::max(counts.largest_task, ++task());
    counts.busiest_warp = std::max(counts.busiest_warp, ++tally().work);
}

// Between two barriers, a warp takes as many turns as the lane that takes most.
static void note_turn(bool active) {
    host->counts.active_lanes += active;
    if (++self().turns > tally().stretch.turns) ++tally().stretch.turns, ++host->counts.turns;
}

static void wait(Barrier& barrier, unsigned members) {
    Fibre& fibre = self();
    fibre.turns = 0;
    fibre.barrier = &barrier;
    fibre.generation = barrier.generation;
    if (++barrier.arrived == members) {
        barrier = {0, barrier.generation + 1};
        if (members == LANES) tally().stretch = {};
        else for (Tally& each : host->tallies) each.stretch = {};
    }
    pass(fibre, host->scheduler);
}

// A fibre waits for another block. With a fault it is never resumed, so a launch that would hang comes to an end.
static void note_waiting() {
    if (!host->waiting_since) host->waiting_since = time(nullptr);
    if (!host->cooperative) host->fault = NOT_COOPERATIVE;
    if (time(nullptr) - host->waiting_since > SECONDS_TO_WAIT) host->fault = DEADLOCK;
    if (host->fault) pass(self(), host->scheduler);
    sched_yield();
}

static void fibre_main() {
    for (;;) {
        host->body(host->arguments);
        self().done = true;
        pass(self(), host->scheduler);
    }
}

static void run_block(Host& h) {
    for (Fibre& fibre : h.fibres) fibre.done = false, fibre.barrier = nullptr, fibre.exchanges = fibre.turns = 0;
    memset(h.tallies, 0, sizeof h.tallies);
    for (int left = BLOCK; left && !h.fault;) {
        bool moved = false;
        for (unsigned i = 0; i < BLOCK; ++i) {
            // Odd blocks run backwards, so that nothing can rely on lane 0 going first.
            Fibre& fibre = h.fibres[h.thread.x = h.block_number.x % 2 ? BLOCK - 1 - i : i];
            if (fibre.done || (fibre.barrier && fibre.barrier->generation == fibre.generation)) continue;
            h.waiting_since = 0;
            pass(h.scheduler, fibre);
            moved = true;
            left -= fibre.done;
        }
        if (!moved) h.fault = DEADLOCK;
    }
}

static void* host_main(void* own) {
    Host& h = *(host = static_cast<Host*>(own));
    for (int i = 0; i < BLOCK; ++i) {
        getcontext(&h.fibres[i].context);
        h.fibres[i].context.uc_stack = {h.stacks[i], 0, STACK};
        h.fibres[i].started = false;
        makecontext(&h.fibres[i].context, fibre_main, 0);
    }
    h.block = {};
    memset(h.warps, 0, sizeof h.warps);
    for (h.block_number.x = &h - hosts; h.block_number.x < h.grid.x; h.block_number.x += HOSTS) run_block(h);
    return nullptr;
}

template <typename... Types, size_t... I>
void call(void (*kernel)(Types...), void** arguments, std::index_sequence<I...>) {
    kernel(*static_cast<Types*>(arguments[I])...);
}

template <typename... Types>
void unpack(void (*kernel)(Types...), void** arguments) {
    call(kernel, arguments, std::index_sequence_for<Types...>());
}

// The sizes are held against the compiler's own idea of the kernel, not against our parser's.
template <typename... Types>
int launch(void (*)(Types...), void (*body)(void**), unsigned grid, bool cooperative, int count, void** arguments,
           const int* sizes) {
    const int expected[] = {sizeof(Types)...};
    if (count != sizeof...(Types) || memcmp(sizes, expected, sizeof expected)) return BAD_ARGUMENTS;
    for (Host& h : hosts) h.counts = {}, h.cooperative = cooperative;
    pthread_t threads[HOSTS];
    int used = grid < HOSTS ? grid : HOSTS, fault = FINE;
    for (int i = used - 1; i >= 0; --i) {
        hosts[i].grid.x = grid, hosts[i].body = body, hosts[i].arguments = arguments, hosts[i].fault = FINE;
        if (i) pthread_create(&threads[i], nullptr, host_main, &hosts[i]);
    }
    host_main(&hosts[0]);
    for (int i = 0; i < used; ++i) {
        if (i) pthread_join(threads[i], nullptr);
        if (hosts[i].fault) fault = hosts[i].fault;
    }
    return fault;
}

// Every lane posts a value, and gets its warp's. Two boxes in turn let a lane post again before all have read.
static const uint64_t* exchange(unsigned mask, uint64_t value) {
    if (mask != 0xffffffffu) host->fault = PARTIAL_MASK;
    unsigned thread = host->thread.x;
    uint64_t* box = host->mail[self().exchanges++ % 2];
    box[thread] = value;
    wait(host->warps[thread / LANES], LANES);
    return box + thread / LANES * LANES;
}
}  // namespace emulator

extern "C" void counts_of_launch(emulator::Counts* all) {
    for (const emulator::Host& h : emulator::hosts) {
        all->work += h.counts.work, all->tasks += h.counts.tasks, all->steps += h.counts.steps;
        all->turns += h.counts.turns, all->active_lanes += h.counts.active_lanes;
        all->largest_task = std::max(all->largest_task, h.counts.largest_task);
        all->busiest_warp = std::max(all->busiest_warp, h.counts.busiest_warp);
    }
}

#define NOTE_TASK() emulator::note_task()
#define NOTE_WORK() emulator::note_work()
#define NOTE_TURN(active) emulator::note_turn(active)
#define NOTE_WAITING() emulator::note_waiting()
#define threadIdx (emulator::host->thread)
#define blockIdx (emulator::host->block_number)
#define gridDim (emulator::host->grid)
#define EXPORT(name)                                                                                                \
    extern "C" int launch_##name(unsigned grid, int cooperative, int count, void** arguments, const int* sizes) {   \
        auto body = [](void** values) { emulator::unpack(name, values); };                                          \
        return emulator::launch(name, body, grid, cooperative, count, arguments, sizes);                            \
    }

static void __syncthreads() { emulator::wait(emulator::host->block, BLOCK); }
static void __threadfence() { __atomic_thread_fence(__ATOMIC_SEQ_CST); }
static void __syncwarp() { emulator::wait(emulator::host->warps[threadIdx.x / 32], 32); }
template <typename T> T __shfl_sync(unsigned mask, T value, int lane) {
    return (T)emulator::exchange(mask, value)[lane % 32];
}
template <typename T> T __shfl_xor_sync(unsigned mask, T value, int distance) {
    return __shfl_sync(mask, value, threadIdx.x % 32 ^ distance);
}
static unsigned __ballot_sync(unsigned mask, bool vote) {
    const uint64_t* votes = emulator::exchange(mask, vote);
    unsigned result = 0;
    for (int lane = 0; lane < 32; ++lane) result |= (unsigned)votes[lane] << lane;
    return result;
}

static int __popc(unsigned x) { return __builtin_popcount(x); }
static int __popcll(unsigned long long x) { return __builtin_popcountll(x); }
static int __ffs(int x) { return __builtin_ffs(x); }
static int __ffsll(long long x) { return __builtin_ffsll(x); }
static unsigned long long __umul64hi(unsigned long long a, unsigned long long b) {
    return (unsigned __int128)a * b >> 64;
}

template <typename T> T __ldcg(const T* place) { return __atomic_load_n(place, __ATOMIC_RELAXED); }
template <typename T> void __stcg(T* place, T value) { __atomic_store_n(place, value, __ATOMIC_RELAXED); }
template <typename T> T atomicAdd(T* place, T value) { return __atomic_fetch_add(place, value, __ATOMIC_RELAXED); }
template <typename T> T atomicOr(T* place, T value) { return __atomic_fetch_or(place, value, __ATOMIC_RELAXED); }
template <typename T> T atomicCAS(T* place, T expected, T value) {
    __atomic_compare_exchange_n(place, &expected, value, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED);
    return expected;
}
template <typename T> T atomicMax(T* place, T value) {
    T held = __atomic_load_n(place, __ATOMIC_RELAXED);
    while (value > held && !__atomic_compare_exchange_n(place, &held, value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {}
    return held;
}
template <typename T> T atomicMin(T* place, T value) {
    T held = __atomic_load_n(place, __ATOMIC_RELAXED);
    while (value < held && !__atomic_compare_exchange_n(place, &held, value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {}
    return held;
}
