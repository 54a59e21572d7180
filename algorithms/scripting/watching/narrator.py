"""Making the steps of a watched run from its news, and handing them to the recorder."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from algorithms.scripting.failure import Call
from algorithms.scripting.values import as_text
from algorithms.scripting.watching.contents import COLLECTIONS, Contents, Named, Pair, is_number
from algorithms.scripting.watching.looks import SEQUENCES, Look, Looks
from algorithms.scripting.watching.news import News
from algorithms.scripting.watching.picture import Picture
from algorithms.scripting.watching.variables import Variable

if TYPE_CHECKING:
    from algorithms.scripting.recorder import Recorder


class _Moment(NamedTuple):
    text: str
    calls: Sequence[Call]
    values: Mapping[str, Any]
    now: Sequence[Named] = ()
    moves: Sequence[tuple[str, str, Named]] = ()


class Narrator:
    """Sends each step at once, since the process may be killed, and all of them again when the looks are settled."""

    def __init__(self, recorder: Recorder, contents: Contents) -> None:
        self._recorder, self._contents, self._looks = recorder, contents, Looks(contents)
        self._moments: list[_Moment] = []

    @property
    def steps(self) -> int:
        return len(self._moments)

    def tell(
        self,
        news: News,
        edge: Pair | None,
        variables: Mapping[str, Variable],
        calls: Sequence[Call],
        own: set[str],
    ) -> None:
        """Make the step for some news. A loop is at `edge`, and `own` names the variables of the innermost call."""
        self._looks.learn(variables, news.changed)
        text, now = "; ".join(news.clauses) + ".", list(news.touched)
        if edge:
            weight = self._contents.weight(*edge)
            name = ("→" if self._contents.directed else "–").join(edge)
            text += f" The loop is at {name}" + ("." if weight is None else f", of weight {as_text(weight)}.")
            now.append(edge)
        values = {
            name: variable.value
            for name, variable in variables.items()
            if self._is_worth_listing(variable.value, name in own or name in news.changed) and name != "_"
        }
        self._add(_Moment(text, calls, values, now, news.moves))

    def remark(self, text: str, calls: Sequence[Call]) -> None:
        """Make a step that changes nothing."""
        self._add(_Moment(text, calls, self._moments[-1].values if self._moments else {}))

    def settle(self) -> None:
        """Draw every step again, by the looks that the whole run has led to."""
        looks = self._looks.decide()
        self._recorder.start_again(keep_steps=True)
        for moment in self._moments:
            self._send(moment, looks)

    def _add(self, moment: _Moment) -> None:
        self._send(moment, self._looks.decide())
        self._moments.append(moment)

    def _is_worth_listing(self, value: Any, is_own: bool) -> bool:
        return type(value) in COLLECTIONS or (
            is_own and (is_number(value) or self._contents.holds_any(value))
        )

    def _send(self, moment: _Moment, looks: Mapping[str, Look]) -> None:
        values = {
            name: value
            for name, value in moment.values.items()
            if name in looks or type(value) not in COLLECTIONS
        }
        picture = Picture(self._contents, looks, values, moment.now)
        for name, verb, thing in moment.moves:
            if name in looks and (question := _question(name, verb, looks[name])):
                noun = "vertex" if isinstance(thing, str) else "edge"
                self._recorder.ask(f"Which {noun} {question}?", thing, (), (), moment.text, moment.calls)
                break
        self._recorder.step(moment.text, picture.keywords, moment.calls, picture.captions)


def _question(name: str, verb: str, look: Look) -> str:
    """Return what predict asks when a variable gains or loses one thing, or nothing if that is no decision."""
    if verb == "loses" and look.form in SEQUENCES:
        return f"leaves {name} next"
    return f"joins {name} next" if verb == "gains" and look.mark in ("chosen", "done") else ""
