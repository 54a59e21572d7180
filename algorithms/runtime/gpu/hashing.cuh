// The twin of `algorithms.hashing`.
__device__ inline u64 draw(u64 key, u64 number) {
    u64 x = key + (number + 1) * 0x9E3779B97F4A7C15ull;
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9ull;
    x = (x ^ x >> 27) * 0x94D049BB133111EBull;
    return x ^ x >> 31;
}

__device__ inline i64 below(u64 bits, i64 limit) { return (i64)__umul64hi(bits, (u64)limit); }
