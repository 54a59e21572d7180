// The subtree of a call with at most 64 vertices in P and X, and 32 in P. Each lane makes a call of its own.
//
// Most calls have only a few such vertices, so sharing one call would leave most lanes idle. The vertices are
// numbered afresh, which makes each set one word. Calls that are yet to be made lie on a stack. In a step, each
// lane takes one from the top, chooses its pivot, and puts back a call for each of its branches.
constexpr i32 NARROW = 64;

struct Call {
    u64 X;
    u32 P, R;
};
static_assert(sizeof(Call) == 2 * sizeof(u64), "the host allows two words for a call");

__device__ inline u64 lowest(i32 bits) { return bits < 64 ? bit(bits) - 1 : ~0ull; }

// The sum over this lane and those below it.
__device__ inline i32 running_sum(i32 value) {
    for (int distance = 1; distance < WARP; distance *= 2) {
        i32 below = __shfl_sync(WHOLE_WARP, value, (lane() + WARP - distance) % WARP);
        if (lane() >= distance) value += below;
    }
    return value;
}

// Where cliques go. With `enough` at 0 they are only counted.
struct Output {
    i32* vertices;
    i64 enough;
    i64* reserved;
    i64* written;

    // A place for each lane's `length` entries, or -1 for all if the buffer is full.
    __device__ i64 reserve(i32 length) const {
        i32 end = running_sum(length);
        i32 total = __shfl_sync(WHOLE_WARP, end, WARP - 1);
        i64 at = warp_add(reserved, total);
        if (at >= enough) return -1;
        if (!lane()) fetch_add(written, total);
        return at + end - length;
    }
};

struct Narrow {
    Call* stack;
    i32 capacity;
    u64* rows;
    i32* locals;
    i32* names;  // The graph's own numbers: of the first 32 vertices, and then of the clique above them, ascending.
    i32 height, above;

    __device__ void begin(const Neighbourhood& near, const i32* members, i32 count, const u64* p, const u64* r) {
        // P comes first and keeps its order, so a branch has the same P and X as in a wide call.
        i32 candidates = near.size_of(p), placed = candidates;
        for (i32 from = 0; from < count; from += WARP) {
            bool mine = from + lane() < count;
            NOTE_TURN(mine);
            i32 own = mine ? members[from + lane()] : 0;
            bool candidate = mine && own < near.later && has(p, own);
            u32 excluded = __ballot_sync(WHOLE_WARP, mine && !candidate);
            i32 place = placed + rank_among(excluded);
            if (candidate) {
                place = __popcll(p[own / 64] & (bit(own) - 1));
                for (i32 w = 0; w < own / 64; ++w) place += __popcll(p[w]);
            }
            if (mine) locals[place] = own;
            placed += __popc(excluded);
        }
        __syncwarp();
        // Edges within X never matter. A vote on each vertex of P gives its row, and a bit of every other row.
        u64 voted = 0;
        for (i32 from = 0; from < count; from += WARP) {
            bool mine = from + lane() < count;
            const u64* wide_row = near.row(mine ? locals[from + lane()] : 0);
            u32 row = 0;
            for (i32 j = 0; j < candidates; ++j) {
                NOTE_TURN(mine);
                bool linked = mine && has(wide_row, locals[j]);
                u64 votes = __ballot_sync(WHOLE_WARP, linked);
                row |= (u32)linked << j;
                if (j == lane()) voted |= votes << from;
            }
            rows[from + lane()] = row;
        }
        if (lane() < candidates) rows[lane()] = voted;
        if (!lane()) stack[0] = {lowest(count) ^ lowest(candidates), (u32)lowest(candidates), 0};
        height = 1;
        above = 1 + near.size_of(r);
        __syncwarp();
    }

    // Only a listing needs this, after `begin`.
    __device__ void find_names(const Neighbourhood& near, i32 count, const u64* r, const i32* original) {
        if (lane() < count) names[lane()] = original[near.vertex(locals[lane()])];
        for (i32 i = lane(); i <= near.later; i += WARP) {
            if (i < near.later && !has(r, i)) continue;
            i32 name = original[i < near.later ? near.vertex(i) : near.root];
            i32 smaller = original[near.root] < name;
            for (i32 w = 0; w < near.width; ++w)
                for (u64 left = r[w]; left; left &= left - 1)
                    smaller += original[near.vertex(64 * w + __ffsll(left) - 1)] < name;
            names[WARP + smaller] = name;
        }
        __syncwarp();
    }

    // Ascending, and followed by -1.
    __device__ void write(u32 r, i32* out) const {
        i32 size = above;
        for (i32 i = 0; i < size; ++i) out[i] = names[WARP + i];
        for (; r; r &= r - 1) {
            i32 name = names[__ffs(r) - 1], i = size++;
            for (; i && out[i - 1] > name; --i) out[i] = out[i - 1];
            out[i] = name;
        }
        out[size] = -1;
    }

    // The row of Tomita's pivot. Ties go by local number, so the calls do not depend on how the work was split.
    __device__ u32 skipped(const Call& call) const {
        u64 best = 0;
        u32 row = 0;
        for (u64 left = call.P | call.X; left; left &= left - 1) {
            NOTE_TURN(true);
            i32 u = __ffsll(left) - 1;
            u64 score = (u64)__popc(call.P & (u32)rows[u]) << 32 | locals[u];
            if (score >= best) best = score, row = (u32)rows[u];
        }
        return row;
    }

    // Returns the calls made. That is 0, with nothing changed, if their cliques have no room.
    __device__ i32 step(bool pivoting, i64* sizes, const Output& output) {
        Call call = lane() < height ? stack[height - 1 - lane()] : Call{0, 0, 0};
        u32 branches = pivoting && call.P ? call.P & ~skipped(call) : call.P;
        // Calls whose branches would reach the last 32 places are left for later, but never the top one. Alone, it
        // needs no more: its k-th branch lies k - 1 places higher, and has at least k fewer vertices in P.
        i32 pushed = running_sum(__popc(branches));
        bool mine = lane() < height && (!lane() || height + pushed <= capacity - WARP);
        i32 made = __popc(__ballot_sync(WHOLE_WARP, mine));
        i32 found = mine && !(call.P | call.X) ? above + __popc(call.R) : 0;
        if (output.enough && __ballot_sync(WHOLE_WARP, found)) {
            i64 at = output.reserve(found ? found + 1 : 0);
            if (at < 0) return 0;
            if (found) write(call.R, output.vertices + at);
        }
        if (mine) NOTE_WORK();
        if (found) fetch_add(sizes + found, 1);

        height += __shfl_sync(WHOLE_WARP, pushed, made - 1) - made;
        __syncwarp();  // Every lane has read the stack before any changes it.
        for (i32 place = height - pushed; mine && branches; branches &= branches - 1) {
            NOTE_TURN(true);
            i32 v = __ffs(branches) - 1;
            stack[place++] = {call.X & rows[v], call.P & (u32)rows[v], call.R | 1u << v};
            call.P ^= 1u << v;
            call.X |= 1u << v;
        }
        __syncwarp();
        return made;
    }
};
