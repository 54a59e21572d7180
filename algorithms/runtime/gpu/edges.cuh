// Weighted edges, in the order that makes a spanning forest unique.
struct Edges {
    const i32* first;
    const i32* second;
    const f64* weight;

    __device__ i64 pair(i64 e) const {
        i64 u = first[e], v = second[e];
        return u < v ? u << 32 | v : v << 32 | u;
    }

    __device__ bool wins_tie(i64 e, i64 other) const {
        return pair(e) != pair(other) ? pair(e) < pair(other) : e < other;
    }

    __device__ bool before(i64 e, i64 other) const {
        return weight[e] != weight[other] ? weight[e] < weight[other] : wins_tie(e, other);
    }

    // An atomic minimum of edge numbers under that order; -1 stands for no edge. A double, two vertices and a
    // number fit no hardware atomic, but the number alone does, and the rest can be looked up from it.
    __device__ void offer(i64* best, i64 e) const {
        i64 held = peek(best);
        while (held < 0 || before(e, held)) {
            i64 seen = compare_and_swap(best, held, e);
            if (seen == held) return;
            held = seen;
        }
    }
};
