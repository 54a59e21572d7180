// What every kernel may use. NVRTC has no standard headers, and `launch.py` knows types by these names.
typedef unsigned char u8;
typedef int i32;
typedef unsigned int u32;
typedef long long i64;
typedef unsigned long long u64;
typedef double f64;

#define KERNEL extern "C" __global__ void
#define WARP 32
#define WHOLE_WARP 0xffffffffu

// The tests' emulator counts these, to show how work is spread. On a GPU they are nothing.
#ifndef NOTE_TASK
#define NOTE_TASK() ((void)0)        // From one lane: its warp begins a task.
#define NOTE_WORK() ((void)0)        // This lane does a unit of that task's work.
#define NOTE_TURN(active) ((void)0)  // This lane takes a turn of a loop, with or without an item to work on.
#define NOTE_WAITING() ((void)0)     // This thread waits for another block.
#endif

// A grid may have fewer threads than there are items, so each thread strides over its share.
#define FOR_EACH(i, count) for (i64 i = thread_number(); i < (count); i += thread_count())

__device__ inline i64 thread_number() { return (i64)blockIdx.x * BLOCK + threadIdx.x; }
__device__ inline i64 thread_count() { return (i64)gridDim.x * BLOCK; }
__device__ inline int lane() { return threadIdx.x % WARP; }

// CUDA adds and swaps 64-bit integers only unsigned, which gives the same bits.
__device__ inline i64 fetch_add(i64* total, i64 amount) { return (i64)atomicAdd((u64*)total, (u64)amount); }
__device__ inline i64 compare_and_swap(i64* place, i64 expected, i64 value) {
    return (i64)atomicCAS((u64*)place, (u64)expected, (u64)value);
}

// For a place that another thread may be writing: read it from memory, once.
template <typename T>
__device__ inline T peek(const T* place) { return *(const volatile T*)place; }

// An atomic maximum of numbers that are not negative. Looking first spares nearly all of the atomics.
__device__ inline void raise_to(i64* most, i64 value) {
    if (value > peek(most)) atomicMax((u64*)most, (u64)value);
}

// How many of the lanes below this one are among `lanes`.
__device__ inline int rank_among(u32 lanes) { return __popc(lanes & ((1u << lane()) - 1)); }

// The whole warp must call this, and every lane gets the sum.
__device__ inline i64 warp_sum(i64 value) {
    for (int distance = WARP / 2; distance > 0; distance /= 2) value += __shfl_xor_sync(WHOLE_WARP, value, distance);
    return value;
}

// Like FOR_EACH, but a block's threads all take the same turns, so they can meet. Some then have i >= count.
#define FOR_EACH_IN_STEP(i, count) for (i64 i = thread_number(); i - threadIdx.x < (count); i += thread_count())

// Gives each thread that wants one a place at the end of a shared list. The whole block must call it. Atomics on
// one address take turns, so there is only one for the block.
__device__ inline i64 claim_place(i64* length, bool wanted) {
    __shared__ i32 counts[BLOCK / WARP];
    __shared__ i64 firsts[BLOCK / WARP];
    u32 lanes = __ballot_sync(WHOLE_WARP, wanted);
    if (lane() == 0) counts[threadIdx.x / WARP] = __popc(lanes);
    __syncthreads();
    if (threadIdx.x == 0) {
        i32 total = 0;
        for (int warp = 0; warp < BLOCK / WARP; ++warp) total += counts[warp];
        i64 first = total ? fetch_add(length, total) : 0;
        for (int warp = 0; warp < BLOCK / WARP; ++warp) firsts[warp] = first, first += counts[warp];
    }
    __syncthreads();
    return firsts[threadIdx.x / WARP] + rank_among(lanes);
}
