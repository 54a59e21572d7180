"""Every clique of a finished run. A step keeps only some, so the others are found again when asked for."""

from collections.abc import Iterator

from algorithms.cliques.state import State
from algorithms.stepping.step import Step


class Answers:
    def __init__(self, steps: Iterator[Step[State]]) -> None:
        """`steps` are those of the same run, from its start."""
        self._reports = (step.state for step in steps if step.event == "report")
        self._seen: list[State] = []

    def state_at(self, number: int) -> State:
        """Return the state in which the clique of this number, counting from 0, was reported."""
        while len(self._seen) <= number:
            self._seen.append(next(self._reports))
        return self._seen[number]

    def clique(self, state: State, number: int) -> tuple[int, ...]:
        if number < len(state.first_cliques):
            return state.first_cliques[number]
        forgotten = state.found - len(state.latest_cliques)
        return state.latest_cliques[number - forgotten] if number >= forgotten else self.state_at(number).R
