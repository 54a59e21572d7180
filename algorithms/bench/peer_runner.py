"""The peers of one run: when each one's process starts and ends, and what its outcome counts as."""

from dataclasses import replace
from typing import Any

from algorithms.bench.peers.process import NoResult, Peer, Request
from algorithms.bench.records import Measurement
from algorithms.bench.suites import Suite
from algorithms.errors import VerificationError


class PeerRunner:
    def __init__(self, suite: Suite, budget: float, is_sweep: bool) -> None:
        """In a sweep the workloads grow, so a peer that goes over its budget is not asked again."""
        self._suite, self._budget, self._is_sweep = suite, budget, is_sweep
        self._running: dict[str, Peer] = {}
        self._given_up: dict[str, NoResult] = {}

    def measure(self, blank: Measurement, request: Request, our_result: Any) -> Measurement:
        """Time the contender that `blank` names, and check its answer against our result."""
        name = blank.contender
        if earlier := self._given_up.get(name):
            return replace(blank, status=earlier.status, note=earlier.note)
        if name not in self._running:
            self._running[name] = Peer(name)
        try:
            outcome = self._running[name].ask(request, self._budget)
        except NoResult as reason:
            if reason.status != "refused":
                self._running.pop(name).close()
            if reason.status == "missing" or (reason.status == "over budget" and self._is_sweep):
                self._given_up[name] = reason
            return replace(blank, status=reason.status, note=reason.note)
        if not self._is_sweep:  # Its memory is wanted for the next peer.
            self._running.pop(name).close()
        try:
            self._suite.check_peer(our_result, outcome.answer)
            status, note = "verified", ""
        except VerificationError as error:
            status, note = "failed", str(error)
        return replace(
            blank, status=status, note=note, threads=request.threads if outcome.threaded else 1,
            times=outcome.timing.times, peak_bytes=outcome.timing.peak_bytes,
            build_seconds=outcome.build_seconds, compile_seconds=outcome.import_seconds,
        )  # fmt: skip

    def close(self) -> None:
        for peer in self._running.values():
            peer.close()
