// Boruvka on a shrinking list of edges that carry their components, after ECL-MST (Fallin, Gonzalez, Seo and
// Burtscher, SC 2023). A component is named after its root vertex, and only roots are kept up to date.
#define BLOCK 256
#define REGISTERS 32  // The kernels wait for memory, so they need every thread that a multiprocessor can hold.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/edges.cuh"

constexpr u64 SIGN = 1ull << 63, NO_OFFER = ~0ull;
enum { ITEMS, ROOTS, UNFLATTENED };  // A round's counters.

// An edge in play. Its key has the leading bits of its weight, above its number.
struct alignas(16) Item {
    i32 a, b;
    u64 key;
};

// One comparison of keys settles all but near ties, whose leading bits are the same.
struct Keys {
    Edges edges;
    i32 weighted;
    u64 tie_step, low_bits;

    // `keys.py` says what the tie step is. Without weights, it makes keys of the two ends alone.
    __device__ u64 leading(i64 e) const {
        u64 ordered = 0;
        if (weighted) {
            // Doubles sort as sign and magnitude do. This also makes -0.0 equal to 0.0.
            u64 bits = ((const u64*)edges.weight)[e];
            ordered = bits & SIGN ? SIGN - (bits ^ SIGN) : SIGN + bits;
        }
        if (tie_step) {
            u64 pair = edges.pair(e);
            ordered += tie_step * (pair >> 32) + (weighted ? 0 : __umul64hi(tie_step, pair << 33));
        }
        return ordered & ~low_bits;
    }

    __device__ bool before(i64 e, i64 other) const {
        return weighted ? edges.before(e, other) : edges.wins_tie(e, other);
    }
};

// What a round goes through: the items that the last one kept or, to begin with, the graph's own edges.
struct Work {
    Keys keys;
    const Item* items;
    i32 listed;

    __device__ i64 edge_at(i64 place) const { return listed ? items[place].key & keys.low_bits : place; }

    // Its key may be just the number.
    __device__ Item at(i64 place) const {
        return listed ? items[place] : Item{keys.edges.first[place], keys.edges.second[place], (u64)place};
    }

    // An offer is a key with the edge's place instead of its number. One atomic minimum does, unless it meets a
    // near tie. The better of the two may then have been displaced or refused, so this thread sees it back in.
    __device__ void offer(u64* best, u64 offered) const {
        u64 held = __ldcg(best), low_bits = keys.low_bits;
        if ((offered | low_bits) < held) {
            u64 met = atomicMin(best, offered);
            if ((met ^ offered) > low_bits) return;
            held = met < offered ? met : offered;
            offered ^= met ^ held;
        }
        while ((held ^ offered) <= low_bits && keys.before(edge_at(offered & low_bits), edge_at(held & low_bits))) {
            u64 seen = atomicCAS(best, held, offered);
            if (seen == held) return;
            held = seen;
        }
    }
};

KERNEL sample_weights(const f64* weight, i64 step, i64 count, f64* sample) {
    FOR_EACH(i, count) sample[i] = weight[i * step];
}

// Every bit that any of the weights sets.
KERNEL collect_bits(const f64* weight, i64 count, u64* used) {
    u64 bits = 0;
    FOR_EACH(e, count) bits |= ((const u64*)weight)[e];
    for (int distance = WARP / 2; distance > 0; distance /= 2) bits |= __shfl_xor_sync(WHOLE_WARP, bits, distance);
    if (lane() == 0 && bits & ~peek(used)) atomicOr(used, bits);
}

KERNEL sample_keys(const i32* first, const i32* second, const f64* weight, i32 weighted, u64 tie_step, u64 low_bits,
                   i64 step, i64 count, u64* sample) {
    Keys keys{{first, second, weight}, weighted, tie_step, low_bits};
    FOR_EACH(i, count) sample[i] = keys.leading(i * step);
}

// Points every vertex at its root, and lists the roots. A vertex is at most one pointer deeper for each round so far.
KERNEL list_roots(i64 vertices, i32 merged, i32* parent, u64* best, i32* roots, i64* counters) {
    FOR_EACH_IN_STEP(v, vertices) {
        i32 root = (i32)v;
        if (v < vertices) {
            if (merged)
                for (i32 above; (above = __ldcg(parent + root)) != root;) root = above;
            parent[v] = root;
        }
        bool is_root = v < vertices && root == v;
        i64 place = merged ? claim_place(counters + ROOTS, is_root) : v;
        if (is_root) roots[place] = root, best[root] = NO_OFFER;
    }
}

// Offers each edge between two components to both, and keeps it for the next round. Of the graph's own edges, only
// those up to the key `most` take part. No lower limit is needed: the lighter ones are inside components by now.
KERNEL offer_edges(const i32* first, const i32* second, const f64* weight, i32 weighted, u64 tie_step, u64 low_bits,
                   const u64* items, i32 listed, i64 count, i32 merged, u64 most, const i32* parent, u64* best,
                   u64* kept, i64* counters) {
    Work work{{{first, second, weight}, weighted, tie_step, low_bits}, (const Item*)items, listed};
    FOR_EACH_IN_STEP(i, count) {
        Item item{0, 0, 0};
        if (i < count) item = work.at(i);
        if (i < count && merged) item.a = parent[item.a], item.b = parent[item.b];
        bool wanted = item.a != item.b;
        if (wanted && !listed) {
            u64 leading = work.keys.leading(i);
            item.key |= leading;
            wanted = leading <= most;
        }
        if (wanted) {
            work.offer(best + item.a, (item.key & ~low_bits) | i);
            work.offer(best + item.b, (item.key & ~low_bits) | i);
        }
        i64 place = claim_place(counters + ITEMS, wanted);
        if (wanted) ((Item*)kept)[place] = item;
    }
}

// Each root links along its best edge. Of two that chose the same edge, the smaller stays a root, and is listed for
// the next round. A root with no offer has no edge left, and drops out.
KERNEL hook(const i32* first, const i32* second, u64 low_bits, const u64* items, i32 listed, const i32* roots,
            i64 count, const i32* parent, const u64* best, i32* link, u32* chosen, i32* survivors, i64* counters) {
    Work work{{{first, second, nullptr}, false, 0, low_bits}, (const Item*)items, listed};
    FOR_EACH_IN_STEP(i, count) {
        i32 root = i < count ? roots[i] : 0, other = root;
        u64 offered = i < count ? best[root] : NO_OFFER;
        bool survives = false;
        if (offered != NO_OFFER) {
            Item item = work.at(offered & low_bits);
            other = parent[item.a] ^ parent[item.b] ^ root;
            survives = root < other && best[other] == offered;
            u64 e = item.key & low_bits;
            if (!survives) atomicOr(chosen + e / 32, 1u << e % 32);
        }
        if (i < count) link[root] = survives ? root : other;
        i64 place = claim_place(counters + ROOTS, survives);
        if (survives) survivors[place] = root;
    }
}

// Points each of the round's roots at the top of its tree. A link that is read here may be old or new, but either
// leads upwards. A chain can be as long as the graph, so a thread gives up after `hops` and asks for another launch,
// each of which makes every link reach that many times as far.
KERNEL flatten(const i32* roots, i64 count, i32 hops, i32* link, i32* parent, u64* best, i64* counters) {
    FOR_EACH(i, count) {
        i32 root = roots[i], top = __ldcg(link + root), left = hops;
        for (i32 above; left && (above = __ldcg(link + top)) != top; --left) __stcg(link + root, top = above);
        if (!left) counters[UNFLATTENED] = 1;
        if (top == root) best[root] = NO_OFFER;
        else parent[root] = top;
    }
}
