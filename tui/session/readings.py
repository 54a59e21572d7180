"""The ways in which a file can be read, for the user to choose among before it opens."""

import os
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from algorithms.formats import readers
from algorithms.formats.choosing import AmbiguousError
from algorithms.reporting import notices_to, waiting
from tui.session.sources import Source, read_source


class Offer(NamedTuple):
    source: Source
    notices: list[str]


def offers(path: str, flags: Mapping[str, Any]) -> Iterator[Offer]:
    """Yield the readings of a file, likeliest first. Those that commands refuse as equally likely are all offered."""
    try:
        yield from _offers(path, flags)
    except AmbiguousError as tie:
        if not os.path.isfile(path):  # A pipe cannot be read again.
            raise
        for format in tie.formats:
            source, notices = next(_offers(path, {**flags, "format": format.name}))
            yield Offer(source, ["No reading of this file is likelier than the others.", *notices])


def _offers(path: str, flags: Mapping[str, Any]) -> Iterator[Offer]:
    notices: list[str] = []
    with notices_to(notices.append), waiting("Reading the graph"):
        reading = readers.read(path, **flags)
    yield Offer(read_source(path, reading, flags), notices)
    for other in reading.others:
        yield Offer(read_source(path, other, {**flags, "format": other.format}), [])
