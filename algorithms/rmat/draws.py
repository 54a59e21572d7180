"""The random numbers of one descent."""

from algorithms.rmat.model import DRAW_RANGE, DRAWS_A_DESCENT, Rmat
from algorithms.runtime.hashing import Stream, draw, stream_key


def draws(model: Rmat, item: int, descent: int = 0) -> list[float]:
    """Return an r in [0, 1) for each level. One hash serves two levels, 32 bits each."""
    key, first = draw(stream_key(model.seed, Stream.RMAT), item), descent * DRAWS_A_DESCENT
    hashes = (draw(key, first + i) for i in range((model.scale + 1) // 2))
    halves = [half for bits in hashes for half in (bits % DRAW_RANGE, bits // DRAW_RANGE)]
    return [half / DRAW_RANGE for half in halves[: model.scale]]
