"""Changes: what one triple costs at two sizes, and what pending ones cost queries."""

import json
from itertools import groupby
from pathlib import Path
from typing import Any

import goals
from ours import WAYS
from report import Cell, Code, Ratio, Table, figure
from run import Run
from workspace import QUERIES, Argument, output_of

JUDGED = ("plain", "stored")  # under the other semantics, the cost follows the triples affected


def measure(run: Run, *arguments: Argument) -> list[Any]:
    lines = output_of(run.space.build / "bench/updates", "--json", *arguments).splitlines()
    return [json.loads(line) for line in lines]


def growth(line: Any) -> float:
    return float(line["large"] / line["small"])


def single_triples(run: Run) -> None:
    small, large = run.sizes.updated_triples
    effort = () if run.report.is_full_size else ("--brief",)
    lines = measure(run, *effort, "edits", small, large)
    edits = [line for line in lines if "pass" not in line]
    rows: list[list[Cell]] = []
    for edit in edits:
        rows.append([edit[key] for key in ("semantics", "state", "place", "operation", "triple")])
        changes = "refused" if edit["refused"] else edit["changes"]
        rows[-1] += [changes, edit["small"], edit["large"], Ratio(growth(edit))]

    def setting(edit: Any) -> str:
        return f"{edit['place']}, {edit['state']}"

    judged = sorted((edit for edit in edits if edit["semantics"] in JUDGED), key=setting)
    for name, alike in groupby(judged, setting):
        worst = max(map(growth, alike))
        run.report.find(goals.EDITS, f"{name}, at worst", worst, goals.EDITS_GROWTH)
    columns = ["semantics", "state", "place", "operation", "triple", "triples changed"]
    columns += [f"on {small:,}", f"on {large:,}", "ratio"]
    caption = (
        "Median milliseconds on universities. A change to a store is synced; the command is a new"
        " process each time. A small schema triple bears on two instances."
    )
    notes = [
        f"{line['pass'].capitalize()} takes {figure(line['small'])} and {figure(line['large'])} ms."
        for line in lines
        if "pass" in line
    ]
    run.report.tables.append(Table("Changing one triple", caption, columns, rows, notes))


def against_merged(run: Run, title: str, data: Path, folder: str, *options: Argument) -> None:
    store = run.space.new_store()
    output_of(run.space.nsparql, "load", store, data)
    changed, *lines = measure(run, "pending", store, QUERIES / folder, *options)
    rows: list[list[Cell]] = []
    for line in lines:
        rows.append([Code(Path(line["query"]).stem), WAYS[line["way"]], line["rows"]])
        for when in ("", "first_"):
            pending, merged = line[f"{when}pending"], line[f"{when}merged"]
            rows[-1] += [pending, merged, Ratio(pending / merged)]
    worst = max(line["pending"] / line["merged"] for line in lines)
    run.report.find(goals.PENDING, f"{title}, warm, at worst", worst, goals.PENDING_COST)
    columns = ["query", "way", "rows", "warm: pending", "merged", "ratio"]
    columns += ["opening and a first run: pending", "merged", "ratio"]
    caption = (
        f"Of {changed['triples']:,} triples, {changed['removed']:,} were removed, and"
        f" {changed['added']:,} were added. Median milliseconds on one thread; the answers agree."
    )
    run.report.tables.append(Table(f"Changes pending: {title}", caption, columns, rows))


def pending_changes(run: Run) -> None:
    data, count = run.space.data, run.sizes.universities
    universities = data("universities", "--count", count)
    against_merged(run, f"universities × {count}", universities, "universities", "--rdfs")
    against_merged(run, "WordNet", data("wordnet"), "wordnet")
    against_merged(run, "PoweRGen", data("powergen", *run.sizes.powergen), "powergen", "--rdfs")
