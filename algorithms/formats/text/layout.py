"""Where the fields of a table of edges are."""

from dataclasses import dataclass, field

from algorithms.formats.text import fields
from algorithms.formats.text.units import Unit
from algorithms.text import excerpt


@dataclass(frozen=True)
class Layout:
    """Where the fields of a row are, by column from 0."""

    separator: str = fields.SPACES
    source: int = 0
    target: int = 1
    weight: int | None = None
    kind: int | None = None
    kinds: dict[str, bool] = field(default_factory=dict)
    """What the `kind` column may hold, in lower case, and whether that makes the edge directed."""
    usual_kind: str = ""
    """The `kind` of most rows, as they spell it."""
    width: int | None = None
    """The most fields that a row may have."""
    seen_width: int = 0
    """The most fields that the first rows have, or 0 if a longer row need not be pointed out."""
    left_out: bool = False
    """Whether the first rows have cells that this layout does not use."""
    comment_tags: str = ""
    """First fields that make a line a comment."""
    decimal: str | None = "."
    vertices: int | None = None
    """The number of vertices, if they are numbered from 1, or None if they are whatever names occur."""
    header: list[str] | None = None
    """The header row, which is skipped wherever it comes again, as in files joined end to end."""
    doubtful_line: int = 0
    """The line of a first row that may be a title, if it turns out to be no edge."""
    joined: bool = False
    """Whether the source's column holds both ends, as in `A-B`. The target's is then the same."""
    hashed: int = 0
    """If names may begin with #, the number of fields that makes such a line an edge."""
    heading: str = ""
    """The heading of the weights' column, if it has one."""
    unit: Unit | None = None
    """What the weights carry besides their numbers."""
    numbered_names: bool = False
    """Whether a number that ends a row is part of a name, as in `Flat 2 - Flat 3`."""

    @property
    def weights_from(self) -> str:
        """Words for the weights' column, to follow "weights from"."""
        if self.weight is None:
            return ""
        return f"the column {excerpt(self.heading)}" if self.heading else f"column {self.weight + 1}"
