"""Paths on WordNet: against the floor, against the peers, and on two threads."""

import json
from typing import Any

import goals
from comparison import compete
from ours import WAYS, time_queries
from report import Cell, Code, Ratio, Table
from run import Run
from workspace import QUERIES, output_of

KEYS = {"count": WAYS["count"], "step": WAYS["every_row"]}  # of bench/paths
CAN_STOP_EARLY = ("limit-", "both-ends-")  # queries whose huge gains would flatter the mean


def measure(run: Run, part: str, copies: int) -> list[Any]:
    lines = output_of(run.space.build / "bench/paths", "--json", part, copies).splitlines()
    return [json.loads(line) for line in lines]


def copies_text(copies: int) -> str:
    return "WordNet" if copies == 1 else f"{copies} copies"


def against_floor(run: Run) -> None:
    rows: list[list[Cell]] = []
    keys = [*KEYS, *(f"first_{key}" for key in KEYS)]
    for copies in run.sizes.wordnet_copies:
        paths = measure(run, "floor", copies)
        for path in paths:
            ratios = [Ratio(path[key] / path["floor"]) for key in keys]
            rows.append([Code(path["pattern"]), copies, path["rows"], path["floor"], *ratios])
        for when, prefix, bound in (
            ("warm", "", goals.FLOOR_WARM),
            ("first", "first_", goals.FLOOR_FIRST),
        ):
            worst = max(path[prefix + key] / path["floor"] for path in paths for key in KEYS)
            run.report.find(goals.FLOOR, f"{copies_text(copies)}, {when}, at worst", worst, bound)
    columns = ["pattern", "copies", "rows", "floor, ms", *KEYS.values()]
    columns += [f"first query, {label}" for label in KEYS.values()]
    caption = (
        "Multiples of the floor, a bare breadth-first search over just the edges that the pattern"
        " needs. One thread. A warm time is the best run. A first query's is the median over new"
        " processes, each of which has just opened a store."
    )
    run.report.tables.append(Table("Paths against the floor", caption, columns, rows))


def against_peers(run: Run) -> None:
    folder, data = QUERIES / "wordnet", run.space.data("wordnet")
    timings = time_queries(run, "wordnet", folder, data, "--plain", "--threads", 1)
    comparison = compete(run, folder, data, timings.answers("plain"))
    caption = "nsparql has one thread. For axis steps, the peers get the same in plain SPARQL."
    run.report.tables.append(comparison.table("Paths on WordNet", caption))
    for way, label in WAYS.items():
        gains = comparison.gains("Jena", way)
        whole = [gain for name, gain in gains.items() if not name.startswith(CAN_STOP_EARLY)]
        run.report.find_mean(goals.JENA, label, gains.values(), goals.JENA_MEAN)
        run.report.find_mean(goals.JENA, f"{label}, whole searches only", whole, goals.JENA_MEAN)


def by_threads(run: Run) -> None:
    rows: list[list[Cell]] = []
    for copies in run.sizes.wordnet_copies:
        gains = []
        for path in measure(run, "threads", copies):
            for key, label in KEYS.items():
                one, two = path[key], path[f"{key}_two"]
                gains.append(one / two)
                rows.append([Code(path["pattern"]), copies, label, one, two, Ratio(one / two)])
        what = f"paths, {copies_text(copies)}, at worst"
        run.report.find(goals.THREADS, what, min(gains), goals.THREADS_GAIN)
    columns = ["pattern", "copies", "way", "one thread", "two threads", "gain"]
    run.report.tables.append(Table("All pairs on two threads", "Milliseconds.", columns, rows))
