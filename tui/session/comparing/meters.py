"""For each algorithm, what counts as its work and where its run is cut into beats."""

from typing import Any, NamedTuple

from algorithms.registry import ALGORITHMS
from algorithms.spanning.forest import incident_edges
from algorithms.stepping.step import Step
from algorithms.text import counted, printable
from tui.session.mode import Mode
from tui.session.scripted import ScriptMode

FINISHED = "has finished"
Place = tuple[int, ...]
"""Where a beat falls in a schedule. Two sides that follow one schedule move together at the same place."""


class Unit(NamedTuple):
    noun: str
    meaning: str
    verb: str = ""

    def of(self, count: int) -> str:
        return f"{counted(count, self.noun)} {self.verb}".rstrip()

    @property
    def plural(self) -> str:
        return self.of(2).removeprefix("2 ")


STEPS = Unit("step", "Steps differ in cost, so this is only a rough guide.")
OWN_STEPS = Unit("step", "A file's steps are its calls of show, which say nothing of its work.")
"""Each side's are its own, so they share no scale and are not ranked."""
EDGES = Unit(
    "edge", "Each look along an edge from one end counts, but not queues, merging or dropping.", "examined"
)
CALLS = Unit("call", "Choosing a pivot or an order is not counted.")
COMPARISONS = Unit("comparison", "Each is of a random number with a sum. Keeping the sums is not counted.")
DRAWS = Unit("draw", "Each chooses a quadrant, and those of a miss count too.")


class Meter:
    """Follows one run. This one knows nothing of the algorithm: each step is a beat, and one unit of work."""

    unit, phase = STEPS, "step"
    schedule = ""
    """The name of the order that its places follow. Sides that share none move once each in every beat."""

    def __init__(self, mode: Mode) -> None:
        self.mode, self.work, self.phases = mode, 0, 0
        self.place: Place = ()
        self.opening: Step[Any] | None = None
        """The step that began the phase, where that shows it better than its last."""
        self.by_depth: tuple[int, ...] = ()
        """For a recursion, the calls at each depth."""

    def take(self, step: Step[Any]) -> None:
        self.work = self.phases = self.work + 1

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        """Whether a beat ends with this step."""
        return True

    def did(self, step: Step[Any]) -> str:
        """What the beat that ends with this step has done."""
        return self.mode.tell(step).sentence.rstrip(".")

    def ended(self, step: Step[Any]) -> str:
        return FINISHED

    def passes(self, place: Place) -> tuple[str, Step[Any]] | None:
        """Why it has nothing to do at a place where the other side has, and the step that shows the reason."""
        return None

    def name(self, v: int) -> str:
        assert self.mode.source
        return self.mode.source.graph.names[v]


class _Script(Meter):
    unit = OWN_STEPS

    def did(self, step: Step[Any]) -> str:
        return printable(super().did(step)) or f"is at line {step.facts['line']}"

    def ended(self, step: Step[Any]) -> str:
        return f"has failed. {self.did(step)}" if step.event == "failed" else super().ended(step)


class _Growing(Meter):
    """A phase has two beats: looking along edges to choose, and then taking what was chosen."""

    unit, schedule = EDGES, "choose, take"

    def choose(self) -> None:
        self.phases += 1
        self.place = self.phases, 0


class _Prim(_Growing):
    phase = "pick"

    def __init__(self, mode: Mode) -> None:
        super().__init__(mode)
        self._degrees, self._planted = list(map(len, incident_edges(mode.problem))), ""

    def take(self, step: Step[Any]) -> None:
        if step.event == "relax":
            self.work += self._degrees[step.facts["v"]]
        elif step.event == "plant":
            self._planted = f"starts at {self.name(step.facts['v'])} and "
        elif step.event == "select":
            self.choose()
        elif step.event == "add":
            self.place, self._planted = (self.phases, 1), ""

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "select" or (step.event == "relax" and not self._planted)

    def did(self, step: Step[Any]) -> str:
        v = self.name(step.facts["v"])
        if step.event == "select":
            why = "tied for the lightest" if step.facts["tied"] > 1 else "the lightest"
            return f"{self._planted}picks {self.name(step.facts['parent'])}–{v}, {why} way out"
        return f"adds {v} to its tree, and looks along the edges of {v}"


class _Boruvka(_Growing):
    phase = "round"

    def take(self, step: Step[Any]) -> None:
        if step.event == "round":
            self.work += 2 * len(step.state.S)
            self.choose()
        elif step.event == "merge":
            self.place = self.phases, 1

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "merge" or (step.event == "pick" and following.event != "pick")

    def did(self, step: Step[Any]) -> str:
        if step.event == "merge":
            return f"adds the picks, and {step.facts['before']} components become {step.facts['after']}"
        return f"round {self.phases}, in which {step.state.picked} components each pick a way out"


class _Bfs(_Growing):
    phase = "level"

    def take(self, step: Step[Any]) -> None:
        if step.event == "level":
            self.choose()
        elif step.event == "expand":
            self.work += sum(len(step.facts[kind]) for kind in ("fresh", "taken", "visited"))
        elif step.event == "assign":
            self.place = self.phases, 1

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event in ("mask", "assign")

    def did(self, step: Step[Any]) -> str:
        if step.event == "assign":
            return f"adds {counted(len(step.facts['found']), 'vertex')} as level {step.facts['level']}"
        in_vain = "" if step.facts["found"] else ", and finds nothing new"
        return f"looks along every edge out of level {self.phases - 1}{in_vain}"


class _Cliques(Meter):
    """A phase is a branch of the first call. Without the degeneracy order they come in the order of the vertices."""

    unit, phase = CALLS, "branch"

    def __init__(self, mode: Mode) -> None:
        super().__init__(mode)
        self.schedule = "" if mode.options["variant"] == "degeneracy" else "vertex"
        self._pivot: Step[Any] | None = None

    def take(self, step: Step[Any]) -> None:
        if step.event in ("first", "root"):
            self.opening, self.place, self.phases = step, (step.facts["v"],), self.phases + 1
        elif step.event == "pivot" and not step.depth:
            self._pivot = step
        if step.state.calls > self.work:
            depth, counts = len(step.state.R), (*self.by_depth, 0)
            self.by_depth = (*counts[: depth - 1], counts[depth - 1] + 1, *self.by_depth[depth:])
            self.work = step.state.calls

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return bool(self.phases) and following.event in ("first", "root", "done")

    def did(self, step: Step[Any]) -> str:
        assert self.opening
        found = step.state.found - self.opening.state.found
        cliques = counted(found, "maximal clique") if found else "nothing new"
        return f"searches from {self.name(self.place[0])}, and finds {cliques}"

    def passes(self, place: Place) -> tuple[str, Step[Any]] | None:
        if self._pivot is None or self._pivot.facts["skipped"].isdisjoint(place):
            return None
        v, u = self.name(place[0]), self.name(self._pivot.facts["u"])
        return f"skips {v}, which is a neighbour of the pivot {u}", self._pivot


class _Barabasi(Meter):
    """A phase is the choice of one target for one arriving vertex."""

    unit, phase, schedule = COMPARISONS, "pick", "target"
    _repeats = 0

    def take(self, step: Step[Any]) -> None:
        state, method = step.state, self.mode.problem.method
        self.work = {"roll": state.comparisons, "roulette": state.roulette}.get(method, 0)
        place = state.vertices - 1, len(state.targets) - (step.event == "pick")
        self._repeats = self._repeats * (place == self.place) + (step.event == "repeat")
        self.place = place
        self.phases += step.event == "pick"

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "pick"

    def did(self, step: Step[Any]) -> str:
        facts, again = step.facts, f", at try {self._repeats + 1}" if self._repeats else ""
        return f"vertex {facts['v']:,} picks {facts['u']:,}, of degree {facts['degree']:,}{again}"


class _Rmat(Meter):
    unit, phase, schedule = DRAWS, "edge", "edge"
    _misses = 0

    def take(self, step: Step[Any]) -> None:
        self.work += step.event in ("descend", "detour")
        self._misses += step.event in ("collision", "diagonal")
        self.phases += step.event == "place"
        if step.event == "begin":
            self.place, self._misses = (self.phases,), 0

    def rests(self, step: Step[Any], following: Step[Any]) -> bool:
        return step.event == "place"

    def did(self, step: Step[Any]) -> str:
        facts, misses = step.facts, self._misses
        after = f", after {misses:,} miss{'es' if misses > 1 else ''}" if misses else ""
        return f"edge {self.phases:,} lands in row {facts['row']:,}, column {facts['column']:,}{after}"


_METERS = {
    "prim": _Prim,
    "boruvka": _Boruvka,
    "bfs": _Bfs,
    "cliques": _Cliques,
    "roll": _Barabasi,
    "rmat": _Rmat,
}


def built_in(mode: Mode) -> str:
    """The name of the mode's algorithm, if it is one of ours and is run as it should be."""
    return mode.name if mode.algorithm is ALGORITHMS.get(mode.name) and not mode.mistaken else ""


def meter_for(mode: Mode) -> Meter:
    return _Script(mode) if isinstance(mode, ScriptMode) else _METERS.get(built_in(mode), Meter)(mode)
