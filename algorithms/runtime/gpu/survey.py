"""Which GPUs there are, and which of them someone is using. Asking opens no context on any of them."""

import shutil
import subprocess
from collections.abc import Iterator
from importlib.util import find_spec
from typing import NamedTuple

from algorithms.errors import InputError
from algorithms.runtime.gpu.discovery import cards, load_cupy

_QUERY = "--query-gpu=pci.bus_id,memory.used,utilization.gpu,name", "--format=csv,noheader,nounits"
_SECONDS_ALLOWED = 10
_IDLE_MEBIBYTES, _IDLE_PERCENT = 400, 10
"""The use below which a GPU counts as free. A desktop takes about this much, and a CUDA program more."""


class Seen(NamedTuple):
    name: str
    used_mebibytes: int | None = None
    busy_percent: int | None = None
    """How busy it is. This and the memory in use are None if the driver does not say."""

    @property
    def is_free(self) -> bool | None:
        if self.used_mebibytes is None:
            return None
        return self.used_mebibytes < _IDLE_MEBIBYTES and (self.busy_percent or 0) < _IDLE_PERCENT


class Survey(NamedTuple):
    gpus: tuple[Seen, ...] = ()
    """The GPUs, in the order in which `--device` counts them."""
    obstacle: str = ""
    """The reason that the GPUs cannot be used, if there is one."""

    @property
    def least_used(self) -> int:
        return min(
            range(len(self.gpus)), key=lambda i: (not self.gpus[i].is_free, self.gpus[i].used_mebibytes or 0)
        )


def may_have_gpus() -> bool:
    """Whether there may be a GPU. This quick test spares most machines the import of CuPy."""
    return bool(shutil.which("nvidia-smi") or find_spec("cupy"))


def survey() -> Iterator[Survey]:
    """Yields one survey, as a worker process expects."""
    by_place = _ask_the_driver()
    try:
        names = [card.name for card in cards()]
    except InputError as error:
        yield Survey(tuple(by_place.values()), str(error))
        return
    # CUDA may order and hide the cards, so they are matched by their places on the bus.
    places = (_place(load_cupy().cuda.runtime.deviceGetPCIBusId(i)) for i in range(len(names)))
    yield Survey(tuple(by_place.get(place, Seen(name)) for name, place in zip(names, places, strict=True)))


def _place(bus_id: str) -> str:
    """Normalise a bus id, since CUDA writes 0000:3B:00.0 where nvidia-smi writes 00000000:3B:00.0."""
    return bus_id.strip("\0 ").upper().lstrip("0")


def _ask_the_driver() -> dict[str, Seen]:
    try:
        text = subprocess.check_output(
            ["nvidia-smi", *_QUERY],
            stdin=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=_SECONDS_ALLOWED,
            encoding="utf-8",
            errors="replace",
        )
    except (OSError, subprocess.SubprocessError):
        return {}
    rows = [row for line in text.splitlines() if len(row := line.split(", ", 3)) == 4]
    return {
        _place(place): Seen(name, *(int(number) if number.isdecimal() else None for number in numbers))
        for place, *numbers, name in rows
    }
