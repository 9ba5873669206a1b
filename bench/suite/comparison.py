"""One workload on all peers, beside our own times."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ours import WAYS, Answer
from peer import Peer, Refusal
from peer_trial import SHORTEST_TIME, Expected, PeerResults, examine, first_line
from queries import Query, digest_of, leaves_choice, read_queries
from report import Cell, Code, Table, code, figure
from run import Run
from workspace import output_of, say

MOST_ROWS_COMPARED = 1_000_000  # Virtuoso cuts an answer short at 2^20 rows
METHOD = (
    "Milliseconds, the best warm run. A peer gets a time only if its count is ours, and its rows"
    f" too where there is no `LIMIT` and they are at most {MOST_ROWS_COMPARED:,}."
)


@dataclass(frozen=True)
class Comparison:
    ours: Mapping[str, Answer]
    theirs: Mapping[Peer, PeerResults]

    def gains(self, peer_name: str, way: str) -> dict[str, float]:
        """The peer's times over ours, for the queries that both answered."""
        return {
            name: outcome.best[way] / self.ours[name].best[way]
            for peer, results in self.theirs.items()
            for name, outcome in results.outcomes.items()
            if peer.name == peer_name and way in outcome.best and way in self.ours[name].best
        }

    def row(self, name: str) -> list[Cell]:
        ours = self.ours[name]
        cells: list[Cell] = [Code(name), ours.rows, *(ours.best.get(w, ours.status) for w in WAYS)]
        for peer, results in self.theirs.items():
            outcome = results.outcomes[name]
            cells += [outcome.best.get(way, outcome.verdict) for way in peer.ways]
        return cells

    def notes(self) -> list[str]:
        notes = []
        for peer, results in self.theirs.items():
            if results.overhead:
                notes.append(
                    f"{peer.name}'s times are less {figure(results.overhead)} ms, that of an empty"
                    f" query. What is left counts as {SHORTEST_TIME} ms at least."
                )
            for name, outcome in results.outcomes.items():
                if outcome.reason:
                    notes.append(f"{peer.name} on {code(name)}: {code(outcome.reason)}")
        return notes

    def table(self, title: str, caption: str) -> Table:
        columns = ["query", "rows", *(f"nsparql, {label}" for label in WAYS.values())]
        columns += [f"{peer.name}, {WAYS[way]}" for peer in self.theirs for way in peer.ways]
        rows = [self.row(name) for name in self.ours]
        return Table(title, f"{caption} {METHOD}", columns, rows, self.notes())


def expectations(run: Run, ours: Mapping[str, Answer], data: Path) -> Callable[[Query], Expected]:
    store = run.space.new_store()
    output_of(run.space.nsparql, "load", store, data)

    @cache
    def expect(query: Query) -> Expected:
        rows = ours[query.name].rows
        if rows > MOST_ROWS_COMPARED or leaves_choice(query.plain or ""):
            return Expected(rows, None)
        results = output_of(run.space.nsparql, "query", "--format", "csv", "-f", query.file, store)
        return Expected(rows, digest_of(results))

    return expect


def compete(run: Run, folder: Path, data: Path, ours: Mapping[str, Answer]) -> Comparison:
    """The peers hold `data`, on which the queries have our answers without entailment."""
    expect = expectations(run, ours, data)
    theirs = {}
    for peer in run.peers:
        say(f"{peer.name} on {folder.name}")
        try:
            theirs[peer] = examine(peer, data, read_queries(folder), expect)
        except (Refusal, OSError) as error:
            run.report.omit(f"{peer.name} could not run {folder.name}: {code(first_line(error))}")
    return Comparison(ours, theirs)
