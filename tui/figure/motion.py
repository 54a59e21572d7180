"""The figures between any two.

Shapes with the same identity slide, stretch and change colour. The others appear or fade. The later figure's
hints (`shapes.Motion`) say when in the step each one moves, and from where.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import hypot
from typing import Any, cast

from tui.figure.geometry import centre, cut_short, extent, shifted
from tui.figure.roles import Mix
from tui.figure.shapes import STILL, Bar, Box, Chip, Figure, Grid, Identity, Line, Point, Region, Shape, Text

_PLACE = {
    **dict.fromkeys((Chip, Text), ("x", "y")),
    **dict.fromkeys((Bar, Box, Grid), ("x", "y", "width", "height")),
    Line: ("x0", "y0", "x1", "y1", "bow"),
    Region: ("x0", "y0", "x1", "y1", "radius"),
}
_LEAVING = 0, 0.5
"""What goes is gone by the middle of the step, so that the eye is free for what comes."""


def between(before: Figure, after: Figure, t: float) -> Figure:
    """Return the figure at time `t` of the movement from `before`, at 0, to `after`, at 1."""
    if t <= 0 or t >= 1:
        return after if t >= 1 else before
    earlier = {shape.id: shape for shape in before}
    kept = {shape.id for shape in after}
    left = 1 - _eased(t, _LEAVING)
    shapes = [old._replace(opacity=old.opacity * left) for old in before if old.id not in kept and left]
    for new in after:
        old = earlier.get(new.id)
        if type(old) is not type(new) or old is None:
            shapes += _arriving(new, _eased(t, new.motion.during), earlier)
        elif not isinstance(new, Grid) and old == new:
            shapes.append(new)
        else:
            shapes += _changing(old, new, _eased(t, new.motion.during))
    return tuple(shapes)


def _eased(t: float, during: tuple[float, float]) -> float:
    start, end = during
    if t <= start or t >= end:
        return float(t >= end)
    share = (t - start) / (end - start)
    return share * share * (3 - 2 * share)


def _arriving(new: Shape, share: float, earlier: Mapping[Identity, Shape]) -> Iterator[Shape]:
    if not share:
        return
    if (old := _at_origin(new, earlier)) is not None:
        yield _blended(old, new, share)
    elif new.motion.grows:
        yield _grown(new, share)
    elif isinstance(new, Text) and new.motion.during == STILL.during:
        # Words wait for any that are leaving, since two texts cannot be read through each other.
        yield new._replace(opacity=new.opacity * max(2 * share - 1, 0))
    else:
        yield new._replace(opacity=new.opacity * share)


def _at_origin(new: Shape, earlier: Mapping[Identity, Shape]) -> Shape | None:
    """Return a new shape as it sets out from its origin, or None if it has nowhere to set out from."""
    origin = new.motion.origin
    if origin is None:
        return None
    if not isinstance(origin[0], str):
        x, y = cast(Point, origin)
    elif (source := earlier.get(origin)) is None:
        return None
    elif type(source) is type(new):
        place = {name: getattr(source, name) for name in _PLACE[type(new)]}
        return new._replace(role=source.role, opacity=1, **place)
    else:
        x, y = centre(source)
    across, down = centre(new)
    return shifted(new, x - across, y - down)._replace(opacity=1)


def _changing(old: Shape, new: Shape, share: float) -> Iterator[Shape]:
    if share in (0, 1):
        yield new if share else old
    elif new.motion.grows and (old.role, old.emphasis, old.opacity) != (new.role, new.emphasis, new.opacity):
        place = {name: getattr(new, name) for name in _PLACE[type(new)]}
        if not isinstance(new, Region) or old.opacity:  # Clear ground must give way to what grows over it.
            yield old._replace(id=(*old.id, "under"), layer=min(old.layer, new.layer), **place)
        yield _grown(new, share)
    else:
        yield _blended(old, new, share)


def _grown(shape: Shape, share: float) -> Shape:
    if isinstance(shape, Region) and (shape.x0, shape.y0) == (shape.x1, shape.y1):
        return shape._replace(radius=shape.radius * share)
    if isinstance(shape, Line):
        return cut_short(shape, share)
    if isinstance(shape, Region):
        return shape._replace(x1=_part(shape.x0, shape.x1, share), y1=_part(shape.y0, shape.y1, share))
    if isinstance(shape, Bar):
        return shape._replace(width=shape.width * share)
    return shape._replace(opacity=shape.opacity * share)


def _blended(old: Shape, new: Shape, share: float) -> Shape:
    """Return a shape part of the way from old to new. What cannot blend, such as a label, changes half way."""
    if isinstance(old, Line | Region) and isinstance(new, Line | Region):
        old = _facing(old, new)
    changes: dict[str, Any] = {
        name: _part(getattr(old, name), getattr(new, name), share)
        for name in (*_PLACE[type(new)], "emphasis")
    }
    # A shape that vanishes stays bright for most of its journey.
    changes["opacity"] = _part(old.opacity, new.opacity, share**3 if new.opacity < old.opacity else share)
    if old.role != new.role:
        changes["role"] = Mix(old.role, new.role, share)
    if isinstance(old, Grid) and isinstance(new, Grid) and old.levels.shape == new.levels.shape:
        changes["levels"] = old.levels + (new.levels - old.levels) * share
    if isinstance(old, Chip | Text) and isinstance(new, Chip | Text) and (old.x, old.y) != (new.x, new.y):
        x, y = _along([(old.x, old.y), *new.motion.via, (new.x, new.y)], share)
        # A traveller passes over whatever stands still.
        changes |= {"x": x, "y": y - 4 * share * (1 - share) * new.motion.hop, "layer": new.layer + 20}
    shape = (new if share >= 0.5 else old)._replace(**changes)
    if (strip := new.motion.behind) and isinstance(shape, Chip | Text):
        left, _, width, _ = extent(shape)
        if left < strip[1] and left + width > strip[0]:
            return shape._replace(opacity=0)
    return shape


def _facing(old: Line | Region, new: Line | Region) -> Line | Region:
    """Return `old` turned to run the same way as `new`, so that an edge drawn from its other end does not move."""
    direct = hypot(old.x0 - new.x0, old.y0 - new.y0) + hypot(old.x1 - new.x1, old.y1 - new.y1)
    turned = hypot(old.x1 - new.x0, old.y1 - new.y0) + hypot(old.x0 - new.x1, old.y0 - new.y1)
    if turned >= direct:
        return old
    old = old._replace(x0=old.x1, y0=old.y1, x1=old.x0, y1=old.y0)
    return old._replace(heads=old.heads & 2, bow=-old.bow) if isinstance(old, Line) else old


def _along(path: Sequence[Point], share: float) -> Point:
    lengths = [hypot(b[0] - a[0], 2 * (b[1] - a[1])) for a, b in pairwise(path)]
    left = share * sum(lengths)
    for (a, b), length in zip(pairwise(path), lengths, strict=True):
        if left < length:
            return _part(a[0], b[0], left / length), _part(a[1], b[1], left / length)
        left -= length
    return path[-1]


def _part(start: float, end: float, share: float) -> float:
    return start + (end - start) * share
