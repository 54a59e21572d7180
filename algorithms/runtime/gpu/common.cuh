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
