// Calls with many vertices in P and X. The warp makes one at a time, with a lane for each of those vertices.
//
// The vertices of P and X at a level are the first `alive[level]` of `members`. A deeper call only reorders
// them, so one array serves every level (Almasri et al., 2023). X needs no set: it is the members not in P.
enum { P, R, BRANCHES };

struct Wide {
    u64* sets;
    i32* members;
    i32* alive;

    __device__ u64* set(const Neighbourhood& near, i64 level, int which) const {
        return sets + (3 * level + which) * near.width;
    }

    // Move those of the first `count` members that pass the test to the front, and make them this level's.
    template <typename Test>
    __device__ void compact(i32 level, i32 count, Test passes) {
        i32 kept = 0;
        for (i64 from = 0; from < count; from += WARP) {
            bool mine = from + lane() < count;
            NOTE_TURN(mine);
            i32 member = mine ? members[from + lane()] : 0;
            bool stays = mine && passes(member);
            u32 staying = __ballot_sync(WHOLE_WARP, stays);
            // Those that stay may land on members dropped in earlier turns, which move to the end of this stretch.
            i32 rank = rank_among(staying), stayers = __popc(staying);
            i32 displaced = from - kept < stayers ? (i32)(from - kept) : stayers;
            i64 last = (from + WARP < count ? from + WARP : count) - 1;
            i32 other = stays && rank < displaced ? members[kept + rank] : -1;
            __syncwarp();
            if (mine) members[stays ? kept + rank : last - displaced - (lane() - rank)] = member;
            if (other >= 0) members[last - rank] = other;
            __syncwarp();
            kept += stayers;
        }
        if (!lane()) alive[level] = kept;
        __syncwarp();
    }

    // Set up level 0 from a task's P and R, which lie side by side, or else for the root itself.
    __device__ void begin(const Neighbourhood& near, const u64* task) {
        u64 *p = set(near, 0, P), *r = set(near, 0, R);
        for (i32 w = lane(); w < near.width; w += WARP) {
            p[w] = task ? task[w] : w < near.later / 64 ? ~0ull : bit(near.later) - 1;
            r[w] = task ? task[near.width + w] : 0;
        }
        for (i64 i = lane(); i < near.degree; i += WARP) members[i] = (i32)i;
        if (!lane()) alive[0] = near.degree;
        __syncwarp();
        if (!task) return;
        compact(0, near.degree, [&](i32 member) { return near.linked_to_all(member, r); });
    }

    // Whether some member is linked to all of P. As the pivot, it would leave no branch.
    __device__ bool covered(const Neighbourhood& near, i32 level) const {
        bool found = false;
        for (i64 i = lane(); i < alive[level]; i += WARP) {
            NOTE_TURN(true);
            found |= near.linked_to_all(members[i], set(near, level, P));
        }
        return __ballot_sync(WHOLE_WARP, found);
    }

    // Tomita's rule. The cover goes above the local number, so that one maximum finds both.
    __device__ i32 pivot(const Neighbourhood& near, i32 level) const {
        const u64* p = set(near, level, P);
        u64 best = 0;
        for (i64 i = lane(); i < alive[level]; i += WARP) {
            NOTE_TURN(true);
            u64 cover = 0;
            for (i32 w = 0; w < near.width; ++w) cover += __popcll(p[w] & near.row(members[i])[w]);
            if ((cover << 32 | members[i]) > best) best = cover << 32 | members[i];
        }
        for (int distance = WARP / 2; distance > 0; distance /= 2) {
            u64 other = __shfl_xor_sync(WHOLE_WARP, best, distance);
            if (other > best) best = other;
        }
        return (i32)(best & 0xffffffffu);
    }

    __device__ void choose_branches(const Neighbourhood& near, i32 level, bool pivoting) {
        const u64* skipped = pivoting ? near.row(pivot(near, level)) : nullptr;
        for (i32 w = lane(); w < near.width; w += WARP)
            set(near, level, BRANCHES)[w] = set(near, level, P)[w] & ~(skipped ? skipped[w] : 0);
        __syncwarp();
    }

    // -1 if there is none.
    __device__ i32 next_branch(const Neighbourhood& near, i32 level) const {
        const u64* branches = set(near, level, BRANCHES);
        i32 w = 0;
        while (w < near.width && !branches[w]) ++w;
        i32 v = w < near.width ? 64 * w + __ffsll(branches[w]) - 1 : -1;
        __syncwarp();  // Every lane has read the set before any changes it.
        return v;
    }

    // Write the P and R of the branch on v to `call`, which is the next level or a task, and move v to X.
    __device__ void branch(const Neighbourhood& near, i32 level, i32 v, u64* call) {
        for (i32 w = lane(); w < near.width; w += WARP) {
            u64 own = w == v / 64 ? bit(v) : 0;
            call[w] = set(near, level, P)[w] & near.row(v)[w];
            call[near.width + w] = set(near, level, R)[w] | own;
            set(near, level, P)[w] ^= own;
            set(near, level, BRANCHES)[w] ^= own;
        }
        __syncwarp();
    }

    __device__ void descend(const Neighbourhood& near, i32 level, i32 v) {
        branch(near, level, v, set(near, level + 1, P));
        compact(level + 1, alive[level], [&](i32 member) { return has(near.row(member), v); });
    }
};
