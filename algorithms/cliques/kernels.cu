// Bron-Kerbosch, depth first, a warp for each root. Warps take roots from a shared counter.
//
// A root's later neighbours have the local numbers from 0, and its earlier ones follow. P, the tried part of X
// and the branches still to take are bitsets over the later ones. An earlier neighbour is in X at depth d if
// its `reach` is at least d. All lanes follow one path through the search and share the loops within a call.
// A warp's whole state is in memory of its own, so it can pause after any call and resume in the next launch.
#include "runtime/gpu/common.cuh"

enum { P, X, BRANCHES };
enum { NEXT_ROOT, WRITTEN, UNFINISHED };

__device__ inline u64 bit(i64 index) { return 1ull << (index & 63); }

struct Search {
    const i64* start;
    const i64* split;
    const i32* neighbours;
    bool pivoting;
    u64* rows;  // By local number, its neighbours among the root's later ones.
    u64* sets;
    i32* reach;
    i32* R;
    i64 root, later, earlier, width;

    __device__ u64* set(i64 depth, int which) const { return sets + (3 * depth + which) * width; }
    __device__ u64* row(i64 local) const { return rows + local * width; }

    __device__ void aim_at(i64 vertex) {
        root = vertex;
        later = start[root + 1] - split[root];
        earlier = split[root] - start[root];
        width = (later + 63) / 64;
    }

    // By bisection, since a table of all the vertices for every warp would not fit. -1 if it is not there.
    __device__ i64 local_number(i32 vertex) const {
        const i32* list = neighbours + split[root];
        i64 low = 0, high = later;
        while (low < high) {
            i64 middle = (low + high) / 2;
            if (list[middle] < vertex) low = middle + 1;
            else high = middle;
        }
        return low < later && list[low] == vertex ? low : -1;
    }

    __device__ void open_root() {
        for (i64 w = lane(); w < (later + earlier) * width; w += WARP) rows[w] = 0;
        for (i64 k = lane(); k < earlier; k += WARP) reach[k] = 0;
        for (i64 w = lane(); w < width; w += WARP) {
            set(0, P)[w] = 64 * (w + 1) <= later ? ~0ull : bit(later) - 1;
            set(0, X)[w] = 0;
        }
        __syncwarp();
        // Any edge into P is among the later neighbours of its earlier end, and those lists are short.
        for (i64 i = lane(); i < later + earlier; i += WARP) {
            i32 u = neighbours[i < later ? split[root] + i : start[root] + i - later];
            for (i64 k = split[u]; k < start[u + 1]; ++k) {
                i64 j = local_number(neighbours[k]);
                if (j < 0) continue;
                atomicOr(row(i) + j / 64, bit(j));
                if (i < later) atomicOr(row(j) + i / 64, bit(i));
            }
        }
        __syncwarp();
        choose_branches(0);
    }

    // The cover goes above the local number, so that one maximum finds both. It is never 0.
    __device__ u64 better(u64 best, i64 depth, i64 local) const {
        u64 cover = 1;
        for (i64 w = 0; w < width; ++w) cover += __popcll(set(depth, P)[w] & row(local)[w]);
        return (cover << 32 | local) > best ? cover << 32 | local : best;
    }

    // Tomita's rule. Returns false if P and X are both empty.
    __device__ bool choose_branches(i64 depth) {
        u64 best = 0;
        for (i64 k = lane(); k < earlier; k += WARP)
            if (reach[k] >= depth) best = better(best, depth, later + k);
        for (i64 i = lane(); i < later; i += WARP)
            if ((set(depth, P)[i / 64] | set(depth, X)[i / 64]) & bit(i)) best = better(best, depth, i);
        for (int distance = WARP / 2; distance > 0; distance /= 2) {
            u64 other = __shfl_xor_sync(WHOLE_WARP, best, distance);
            if (other > best) best = other;
        }
        if (!best) return false;
        for (i64 w = lane(); w < width; w += WARP)
            set(depth, BRANCHES)[w] = set(depth, P)[w] & ~(pivoting ? row(best & 0xffffffffu)[w] : 0);
        __syncwarp();
        return true;
    }

    // Set up the call for the next branch at this depth. Returns false if there is none.
    __device__ bool branch(i64 depth) {
        i64 word = 0;
        while (word < width && !set(depth, BRANCHES)[word]) ++word;
        i64 v = word < width ? 64 * word + __ffsll(set(depth, BRANCHES)[word]) - 1 : -1;
        __syncwarp();  // Every lane has read the sets before any changes them.
        if (v < 0) return false;
        for (i64 w = lane(); w < width; w += WARP) {
            set(depth + 1, P)[w] = set(depth, P)[w] & row(v)[w];
            set(depth + 1, X)[w] = set(depth, X)[w] & row(v)[w];
            if (w == word) {
                R[depth] = (i32)v;
                set(depth, P)[w] ^= bit(v);
                set(depth, X)[w] ^= bit(v);
                set(depth, BRANCHES)[w] ^= bit(v);
            }
        }
        for (i64 k = lane(); k < earlier; k += WARP)
            if (reach[k] >= depth) reach[k] = (i32)depth + ((row(later + k)[word] & bit(v)) != 0);
        __syncwarp();
        return true;
    }

    __device__ i32 member(const i32* original, i64 i) const {
        return original[i ? neighbours[split[root] + R[i - 1]] : root];
    }

    // Append the clique, ascending and followed by -1. Returns how full the buffer then is.
    __device__ i64 write(const i32* original, i64 size, i64* written, i32* out) const {
        i64 at = __shfl_sync(WHOLE_WARP, lane() ? 0 : fetch_add(written, size + 1), 0);
        for (i64 i = lane(); i < size; i += WARP) {
            i64 smaller = 0;
            for (i64 j = 0; j < size; ++j) smaller += member(original, j) < member(original, i);
            out[at + smaller] = member(original, i);
        }
        if (!lane()) out[at + size] = -1;
        return at + size + 1;
    }
};

// A warp pauses after `effort`, or once the buffer holds `enough`; so it needs room for a clique a warp beyond
// that. With `enough` at 0 cliques are only counted. A warp's `sizes[0]` counts its calls.
KERNEL search(const i64* start, const i64* split, const i32* neighbours, const i32* original, i64 roots,
              i32 pivoting, i64 warps, i64 row_words, i64 set_words, i64 most_earlier, i64 depths,
              u64* rows, u64* sets, i32* reach, i32* R, i64* cursors, i64* all_sizes,
              i64 effort, i64 enough, i32* out, i64* shared) {
    i64 warp = thread_number() / WARP;
    if (warp >= warps) return;
    Search s{start, split, neighbours, pivoting != 0, rows + warp * row_words, sets + warp * set_words,
             reach + warp * most_earlier, R + warp * depths, 0, 0, 0, 0};
    i64* sizes = all_sizes + warp * (depths + 1);
    i64 depth = cursors[2 * warp];
    if (depth >= 0) s.aim_at(cursors[2 * warp + 1]);
    while (effort > 0) {
        i64 found = 0;
        if (depth < 0) {
            i64 root = __shfl_sync(WHOLE_WARP, lane() ? 0 : fetch_add(shared + NEXT_ROOT, 1), 0);
            if (root >= roots) break;
            s.aim_at(root);
            if (s.later) {
                __syncwarp();
                s.open_root();
                depth = 0;
            }
            found = !s.later && !s.earlier;
        } else if (!s.branch(depth)) {
            --depth;
            continue;
        } else if (s.choose_branches(depth + 1)) {
            ++depth;
        } else {
            found = depth + 2;
        }
        effort -= 1 + (s.later + s.earlier) * s.width / WARP;
        if (!lane()) ++sizes[0];
        if (!lane() && found) ++sizes[found];
        if (found && enough && s.write(original, found, shared + WRITTEN, out) >= enough) effort = 0;
    }
    __syncwarp();
    if (lane()) return;
    cursors[2 * warp] = depth;
    cursors[2 * warp + 1] = s.root;
    if (effort <= 0) shared[UNFINISHED] = 1;
}
