"""Queries under RDFS: against our own time on the closure, and against peers that hold it."""

from dataclasses import replace
from pathlib import Path

import goals
from comparison import compete
from ours import WAYS, Timings, time_queries
from report import Bound, Cell, Code, Goal, Ratio, Table, at_most, figure
from run import Run
from workspace import QUERIES, Argument, write_output

UNIVERSITIES = QUERIES / "universities"


def preparation_text(timings: Timings, side: str) -> str:
    made = timings.document[side]
    if "triples" not in made:
        return str(made["status"])
    size, seconds = figure(made["bytes"] / 2**20), figure(made["preparation_ms"] / 1e3)
    return f"{made['triples']:,} triples in {size} MiB, ready in {seconds} s"


def notes_on(timings: Timings) -> list[str]:
    notes = []
    for way, label in WAYS.items():
        if whole := timings.document["comparison"][way]:
            queries = whole["pays_off_after"]
            payoff = f"pays off after {queries:,} queries" if queries else "never pays off"
            notes.append(
                f"For {label}, the geometric mean is {figure(whole['ratio'])}×, or"
                f" {figure(whole['raw_ratio'])}× if every difference counts. The closure {payoff}."
            )
    return notes


def table_of(title: str, timings: Timings) -> Table:
    closure = timings.answers("closure")
    rows: list[list[Cell]] = []
    for name, ours in timings.answers("translation").items():
        rows.append([Code(name), ours.rows])
        for way in WAYS:
            ratio = timings.ratios(way).get(name)
            rows[-1] += [side.median.get(way, side.status) for side in (ours, closure[name])]
            rows[-1].append("" if ratio is None else Ratio(ratio))
    columns = ["query", "rows"]
    for label in WAYS.values():
        columns += [f"{label}: `--rdfs`", "closure", "ratio"]
    caption = (
        f"Stored: {preparation_text(timings, 'translation')}."
        f" The closure: {preparation_text(timings, 'closure')}."
        " Median milliseconds; times less than 1 ms apart count as equal."
    )
    return Table(title, caption, columns, rows, notes_on(timings))


def against_closure(
    run: Run, name: str, title: str, folder: Path, data: Path, *options: Argument
) -> Timings:
    timings = time_queries(run, name, folder, data, *options)
    run.report.tables.append(table_of(title, timings))
    return timings


def judge(
    run: Run, goal: Goal, what: str, timings: Timings, mean: Bound, worst: Bound | None = None
) -> None:
    for way, label in WAYS.items():
        ratios = timings.ratios(way).values()
        run.report.find_mean(goal, f"{what}, {label}", ratios, mean)
        if worst and ratios:
            run.report.find(goal, f"{what}, {label}, at worst", max(ratios), worst)
    if failed := sum(not answer.best for answer in timings.answers("translation").values()):
        run.report.find(goal, f"{what}, queries not answered", failed, at_most(0, ""))


def against_peers(run: Run, count: int, timings: Timings) -> None:
    data = run.space.data("universities", "--count", count)
    command: list[Argument] = [run.space.nsparql, "closure", "--format", "ntriples", data]
    closure = write_output(run.space.scratch / "closure.nt", *command)
    comparison = compete(run, UNIVERSITIES, closure, timings.answers("translation"))
    closure.unlink()
    caption = "nsparql answers with `--rdfs` from the stored triples. The peers hold the closure."
    run.report.tables.append(comparison.table(f"Peers on universities × {count}", caption))
    gains = comparison.gains("Virtuoso", "count").values()
    run.report.find_mean(goals.VIRTUOSO, f"universities × {count}", gains, goals.VIRTUOSO_MEAN)


def universities(run: Run) -> None:
    count, fewer = run.sizes.universities, run.sizes.universities_for_peers
    data, title = run.space.data("universities", "--count", count), f"Universities × {count}"
    warm = against_closure(run, "universities", title, UNIVERSITIES, data)
    run.report.charts["Translation against the closure, on universities"] = "universities.svg"
    title += ", from a newly opened store"
    opened = against_closure(run, "universities-reopened", title, UNIVERSITIES, data, "--reopen")
    bounds = goals.UNIVERSITIES_MEAN, goals.UNIVERSITIES_WORST
    judge(run, goals.UNIVERSITIES, "warm", warm, *bounds)
    judge(run, goals.UNIVERSITIES, "newly opened", opened, *bounds)
    if run.peers:
        data = run.space.data("universities", "--count", fewer)
        against_peers(run, fewer, time_queries(run, "universities-peers", UNIVERSITIES, data))
    if fewer < count and (virtuoso := [peer for peer in run.peers if peer.name == "Virtuoso"]):
        against_peers(replace(run, peers=virtuoso), count, warm)


def powergen(run: Run) -> None:
    kinds: dict[str, list[str]] = {"tree": [], "DAG": ["--dag"]}
    for kind, options in kinds.items():
        data = run.space.data("powergen", *run.sizes.powergen, *options)
        name, title = f"powergen-{kind.lower()}", f"PoweRGen: a {kind} of classes"
        timings = against_closure(run, name, title, QUERIES / "powergen", data)
        judge(run, goals.POWERGEN, kind, timings, goals.POWERGEN_MEAN)


def shapes(run: Run) -> None:
    for shape, options in run.sizes.shapes.items():
        data = run.space.data(shape, *options)
        against_closure(run, shape, f"Hard shapes: {shape}", QUERIES / "shapes" / shape, data)
