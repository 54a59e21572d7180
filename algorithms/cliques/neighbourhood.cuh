// The neighbours of one root, as a matrix of bits that a warp builds in its own memory.
//
// The root's later neighbours have the local numbers from 0, and its earlier ones follow. Only later ones can be
// in P or R, so those sets and the rows are bitsets over the later ones alone, of `width` words.
__device__ inline u64 bit(i64 index) { return 1ull << (index & 63); }
__device__ inline bool has(const u64* set, i64 index) { return set[index / 64] & bit(index); }

// One addition for the whole warp. Every lane gets the total from before it.
__device__ inline i64 warp_add(i64* total, i64 amount) {
    return __shfl_sync(WHOLE_WARP, lane() ? 0 : fetch_add(total, amount), 0);
}

struct Neighbourhood {
    const i64* start;
    const i64* split;
    const i32* neighbours;
    u64* rows;
    i32 root, later, degree, width;

    __device__ u64* row(i64 local) const { return rows + local * width; }

    __device__ i32 vertex(i32 local) const {
        return neighbours[local < later ? split[root] + local : start[root] + local - later];
    }

    __device__ i32 size_of(const u64* set) const {
        i32 size = 0;
        for (i32 w = 0; w < width; ++w) size += __popcll(set[w]);
        return size;
    }

    __device__ bool linked_to_all(i32 local, const u64* set) const {
        u64 missed = 0;
        for (i32 w = 0; w < width; ++w) missed |= set[w] & ~row(local)[w];
        return !missed;
    }

    __device__ void aim_at(i32 v) {
        root = v;
        later = (i32)(start[v + 1] - split[v]);
        degree = (i32)(start[v + 1] - start[v]);
        width = (later + 63) / 64;
    }

    // By bisection, since a table of all the vertices for every warp would not fit. -1 if it is not there.
    __device__ i32 local_number(i32 v) const {
        const i32* list = neighbours + split[root];
        i32 low = 0, high = later;
        while (low < high) {
            i32 middle = low + (high - low) / 2;
            if (list[middle] < v) low = middle + 1;
            else high = middle;
        }
        return low < later && list[low] == v ? low : -1;
    }

    __device__ void fill_rows() {
        for (i64 w = lane(); w < (i64)degree * width; w += WARP) rows[w] = 0;
        __syncwarp();
        // Any edge into P is among the later neighbours of its earlier end, and those lists are short.
        for (i64 i = lane(); i < degree; i += WARP) {
            i32 u = vertex((i32)i);
            for (i64 k = split[u]; k < start[u + 1]; ++k) {
                i32 j = local_number(neighbours[k]);
                if (j < 0) continue;
                atomicOr(row(i) + j / 64, bit(j));
                if (i < later) atomicOr(row(j) + i / 64, bit(i));
            }
        }
        __syncwarp();
    }
};
