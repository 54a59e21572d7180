"""The random numbers of one new vertex."""

from algorithms.barabasi.model import BarabasiAlbert
from algorithms.runtime.hashing import Stream, below, draw, stream_key


class Draws:
    def __init__(self, model: BarabasiAlbert, v: int) -> None:
        self._key = draw(stream_key(model.seed, Stream.BARABASI), v)
        self._made = 0

    def below(self, limit: int) -> int:
        self._made += 1
        return below(draw(self._key, self._made - 1), limit)
