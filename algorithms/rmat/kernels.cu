// R-MAT, a thread for each edge or attempt. A cell is row << 32 | column.
// `ab`, `bc` and `cd` are the bounds between the quadrants on a 32-bit draw.
#include "runtime/gpu/common.cuh"
#include "runtime/gpu/hashing.cuh"

#define LOW 0xffffffffll

// Shifts in whether r >= bound. That is the carry of r + (2^32 - bound), so it takes two additions and no comparison.
__device__ inline u32 shift_in(u32 word, u32 r, i64 bound) {
    return (u32)((((u64)word << 32 | r) + ((u64)(word + !bound) << 32 | (u32)-bound)) >> 32);
}

// A level adds a bit to each of three words: whether its draw has reached each bound.
__device__ inline i64 descend(u64 item_key, i64 first_draw, i32 scale, i64 ab, i64 bc, i64 cd) {
    u32 past_a = 0, past_b = 0, past_c = 0;
    auto take = [&](u32 r) {
        past_a = shift_in(past_a, r, ab), past_b = shift_in(past_b, r, bc), past_c = shift_in(past_c, r, cd);
    };
    for (i32 pair = 0; pair < (scale + 1) / 2; ++pair) {
        u64 bits = draw(item_key, first_draw + pair);
        take((u32)bits);
        take((u32)(bits >> 32));
    }
    u32 row = past_b, column = past_a ^ past_b ^ past_c;
    return (i64)(row >> scale % 2) << 32 | column >> scale % 2;  // An odd scale has taken one level too many.
}

// Repeats stay, but a banned loop is drawn again. `stalled` gets the first edge that met nothing but loops.
KERNEL keep(u64 key, i64 first, i64 count, i32 scale, i64 ab, i64 bc, i64 cd, i32 loops, i32 patience,
            i32 draws_a_descent, i32* rows, i32* columns, i64* stalled) {
    FOR_EACH(i, count) {
        i64 cell;
        i32 attempt = 0;
        do cell = descend(draw(key, first + i), attempt * draws_a_descent, scale, ab, bc, cd);
        while (!loops && cell >> 32 == (cell & LOW) && ++attempt < patience);
        if (attempt == patience) atomicMin(stalled, i);
        rows[i] = (i32)(cell >> 32);
        columns[i] = (i32)(cell & LOW);
    }
}

// Redrawing goes in batches of attempts, numbered from 1. Each enters its cell in a hash table, where the earliest
// becomes the owner, as it would if they ran in turn. A cell that an earlier batch filled has the owner 0.
KERNEL attempt_cells(u64 key, i64 first, i64 count, i32 scale, i64 ab, i64 bc, i64 cd, i32 directed, i32 loops,
                     i64* table, u32* owners, i64 slots, i64* cells, i64* slot_of) {
    FOR_EACH(i, count) {
        i64 cell = cells[i] = descend(draw(key, first + i), 0, scale, ab, bc, cd);
        i64 mirror = (cell & LOW) << 32 | cell >> 32, slot = -1;
        if (loops || cell != mirror) {
            i64 entry = directed || cell < mirror ? cell : mirror;
            for (slot = below(draw(entry, 0), slots);; slot = slot + 1 < slots ? slot + 1 : 0) {
                i64 held = compare_and_swap(table + slot, -1, entry);
                if (held == -1 || held == entry) break;
            }
            atomicMin(owners + slot, (u32)(i + 1));
        }
        slot_of[i] = slot;
    }
}

KERNEL mark_winners(const u32* owners, const i64* slot_of, i64 count, i64* won) {
    FOR_EACH(i, count) won[i] = slot_of[i] >= 0 && owners[slot_of[i]] == i + 1;
}

// `wins` is the running total of winners. `news[0]` gets the first attempt that ends `patience` collisions in a
// row, counting the `misses` before this batch; `news[1]` gets the collisions that end the batch.
KERNEL place_winners(const i64* cells, const i64* slot_of, const i64* wins, i64 count, i64 room, i64 misses,
                     i64 patience, u32* owners, i32* rows, i32* columns, i64* news) {
    FOR_EACH(i, count) {
        if (wins[i] > (i ? wins[i - 1] : 0)) {
            owners[slot_of[i]] = 0;
            if (wins[i] == wins[count - 1]) news[1] = count - 1 - i;
            if (wins[i] > room) continue;
            rows[wins[i] - 1] = (i32)(cells[i] >> 32);
            columns[wins[i] - 1] = (i32)(cells[i] & LOW);
        } else if (i >= patience ? wins[i] == wins[i - patience] : wins[i] == 0 && misses + i + 1 >= patience) {
            if (i < peek(news)) atomicMin(news, i);
        }
    }
}

// The permutation of `algorithms.rmat.scrambling`. `rounds` holds a factor and an offset for each.
KERNEL scramble(i32* labels, i64 count, i32 scale, const u32* rounds, i32 round_count) {
    FOR_EACH(i, count) {
        u32 x = labels[i];
        for (i32 round = 0; round < round_count; ++round) {
            x = (x * rounds[2 * round] + rounds[2 * round + 1]) & ((1u << scale) - 1);
            x ^= x >> (scale + 1) / 2;
        }
        labels[i] = (i32)x;
    }
}
