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
    """As it is spelt in most rows."""
    width: int | None = None
    """The most fields that a row may have."""
    seen_width: int = 0
    """The most that the first rows have, if a longer row should be pointed out."""
    left_out: bool = False
    """Whether the first rows have cells that are of no use to it."""
    comment_tags: str = ""
    """First fields that make a line a comment."""
    decimal: str | None = "."
    vertices: int | None = None
    """If set, vertices are the numbers from 1 to this, and otherwise whatever names occur."""
    header: list[str] | None = None
    """Skipped wherever it comes again, as it does in files joined end to end."""
    doubtful_line: int = 0
    """A first row that may be a title, if it turns out to be no edge."""
    joined: bool = False
    """Whether the source's column holds both ends, as in `A-B`. The target's is then the same."""
    hashed: int = 0
    """If names may begin with #, the number of fields that makes such a line an edge."""
    heading: str = ""
    """Of the weights' column, if it has one."""
    unit: Unit | None = None
    """What the weights carry besides their numbers."""
    numbered_names: bool = False
    """Whether a number that ends a row is part of a name, as in `Flat 2 - Flat 3`."""

    @property
    def weights_from(self) -> str:
        """It ends the phrase "weights from"."""
        if self.weight is None:
            return ""
        return f"the column {excerpt(self.heading)}" if self.heading else f"column {self.weight + 1}"
