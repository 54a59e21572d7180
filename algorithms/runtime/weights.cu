// The twin of `weights.py`.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/hashing.cuh"

KERNEL random_weights(u64 key, u64 most, i64 count, f64* weights) {
    FOR_EACH(e, count) weights[e] = (f64)(((draw(key, e) >> 32) * most >> 32) + 1);
}
