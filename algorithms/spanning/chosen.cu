// From a bit for each edge of the graph to a forest's edges, and their weight.
#include "runtime/gpu/common.cuh"

// A warp takes a group of WARP words.
KERNEL count_chosen(const u32* chosen, i64 groups, i64* counts) {
    FOR_EACH(w, groups * WARP) {
        i64 count = warp_sum(__popc(chosen[w]));
        if (lane() == 0) counts[w / WARP] = count;
    }
}

// `ends` is the running total of those counts. The lanes share each word, so that they write side by side.
KERNEL list_chosen(const u32* chosen, i64 groups, const i64* ends, i64* numbers) {
    FOR_EACH(w, groups * WARP) {
        i64 place = w < WARP ? 0 : ends[w / WARP - 1];
        for (i64 word = w - lane(); word < w - lane() + WARP; ++word) {
            u32 bits = chosen[word];
            if (bits >> lane() & 1) numbers[place + rank_among(bits)] = 32 * word + lane();
            place += __popc(bits);
        }
    }
}

// A sum of doubles depends on their order, so this adds whole numbers: every double is a multiple of 2^-1074.
// A digit counts for 32 bits of that, and has room for the carries of 2^31 terms, which is more than a forest has.
constexpr i32 DIGITS = 66;

KERNEL add_weights(const f64* weight, const i64* numbers, i64 count, i64* total) {
    i64 digits[DIGITS] = {};
    FOR_EACH(i, count) {
        u64 bits = ((const u64*)weight)[numbers[i]], mantissa = bits & ((1ull << 52) - 1);
        i32 shift = (i32)(bits >> 52 & 0x7ff);
        if (shift) mantissa |= 1ull << 52, --shift;
        u64 upper = mantissa >> (32 - shift % 32);
        i64 sign = bits >> 63 ? -1 : 1;
        digits[shift / 32] += sign * (u32)(mantissa << shift % 32);
        digits[shift / 32 + 1] += sign * (u32)upper;
        digits[shift / 32 + 2] += sign * (u32)(upper >> 32);
    }
    for (i32 d = 0; d < DIGITS; ++d) {
        if (!__ballot_sync(WHOLE_WARP, digits[d] != 0)) continue;
        i64 sum = warp_sum(digits[d]);
        if (lane() == 0) fetch_add(total + d, sum);
    }
}
