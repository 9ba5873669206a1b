"""Checks a peer's answers against ours, and times only those that agree."""

import textwrap
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from peer import PATIENCE, Peer, Refusal
from queries import Query, count_in, counting, digest_of

WARM_SECONDS = 1.5  # long enough for a JIT compiler to settle, given the runs that check the answer
FEWEST_RUNS = 5
SHORTEST_TIME = 0.01  # milliseconds; what is left of a time that is all overhead
REASON_LENGTH = 100


@dataclass(frozen=True)
class Expected:
    rows: int
    digest: int | None  # None if only the number of rows is compared


@dataclass(frozen=True)
class Outcome:
    """Either milliseconds by way, or a verdict on why there are none."""

    best: dict[str, float] = field(default_factory=dict)
    verdict: str = ""
    reason: str = ""


@dataclass(frozen=True)
class PeerResults:
    overhead: float  # already taken off the times
    outcomes: dict[str, Outcome]


def first_line(error: Exception) -> str:
    return textwrap.shorten(str(error).strip().partition("\n")[0], REASON_LENGTH, placeholder="...")


def best_time(peer: Peer, query: str, overhead: float) -> float:
    times: list[float] = []
    end = time.monotonic() + WARM_SECONDS
    while len(times) < FEWEST_RUNS or time.monotonic() < end:
        times.append(peer.time(query))
    return max(min(times) - overhead, SHORTEST_TIME)


def attempt(peer: Peer, query: str, expected: Expected, overhead: float) -> Outcome:
    rows = count_in(peer.csv(counting(query)))
    if rows != expected.rows:
        given = "no count" if rows is None else f"{rows:,} rows"
        return Outcome(verdict="wrong", reason=f"{given}, not {expected.rows:,}")
    if expected.digest is not None and digest_of(peer.csv(query)) != expected.digest:
        return Outcome(verdict="wrong", reason="the right count, but other rows")
    texts = {"count": counting(query), "every_row": query}
    return Outcome({way: best_time(peer, texts[way], overhead) for way in peer.ways})


def examine(
    peer: Peer, ntriples: Path, queries: Sequence[Query], expect: Callable[[Query], Expected]
) -> PeerResults:
    """Raises Refusal or OSError if the peer cannot start with the data. Always stops it."""
    outcomes: dict[str, Outcome] = {}
    try:
        peer.start(ntriples)
        overhead = peer.overhead()
        for query in queries:
            if query.plain is None:
                outcomes[query.name] = Outcome(verdict="inexpressible")
                continue
            try:
                outcomes[query.name] = attempt(peer, query.plain, expect(query), overhead)
            except Refusal as error:
                outcomes[query.name] = Outcome(verdict="refused", reason=first_line(error))
            except TimeoutError:
                outcomes[query.name] = Outcome(verdict=f"over {PATIENCE} s")
                peer.start(ntriples)
            except OSError as error:
                outcomes[query.name] = Outcome(verdict="crashed", reason=first_line(error))
                peer.start(ntriples)
    finally:
        peer.stop()
    return PeerResults(overhead, outcomes)
