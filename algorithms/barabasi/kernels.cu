// Barabasi-Albert by copying: a vertex links to the ends of random earlier edges.
// The newer end of an edge follows from its number, but the older end is known only once that edge has been made.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/hashing.cuh"

// Each unfinished vertex from `start` to `stop` draws on until it needs an edge that is not ready.
// `finished[v]` is the wave in which v finished. Only earlier waves are trusted: their writes have all arrived.
KERNEL copy_ends(u64 key, i64 start, i64 stop, i64 m, i64 n0, i32 wave, const i32* sources, i32* targets,
                 i64* drawn, i32* chosen, i32* finished, i64* waiting) {
    FOR_EACH(i, stop - start) {
        i64 v = start + i, edge = n0 * (n0 - 1) / 2 + (v - n0) * m, number = drawn[v], made = chosen[v];
        if (made == m) continue;
        u64 vertex_key = draw(key, v);
        for (; made < m; ++number) {
            i64 end = below(draw(vertex_key, number), 2 * edge);
            i32 u = sources[end >> 1];
            if (end & 1) {
                if (u >= start && peek(finished + u) >= wave) break;
                u = targets[end >> 1];
            }
            bool is_new = true;
            for (i64 k = 0; k < made; ++k) is_new &= targets[edge + k] != u;
            if (is_new) targets[edge + made++] = u;
        }
        drawn[v] = number;
        chosen[v] = (i32)made;
        if (made == m) finished[v] = wave;
        else *waiting = 1;
    }
}

KERNEL newer_ends(i64 m, i64 n0, i64 count, i32* sources) {
    FOR_EACH(i, count) sources[i] = (i32)(n0 + i / m);
}
