"""Our own times, as nsparql-bench takes them."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from run import Run
from workspace import Argument, output_of, words

WAYS = {"count": "`COUNT(*)`", "every_row": "every row"}
TIMEOUT = 120  # seconds
DONE, LIMIT_HIT = 0, 3


@dataclass(frozen=True)
class Answer:
    """One query on one side. The milliseconds are by way, and there are none after a failure."""

    status: str
    rows: int
    best: dict[str, float]
    median: dict[str, float]


def answer_in(measured: Any) -> Answer:
    ways = [way for way in WAYS if measured.get(way)]
    return Answer(
        measured["status"],
        measured.get("rows", 0),
        best={way: measured[way]["min_ms"] for way in ways},
        median={way: measured[way]["median_ms"] for way in ways},
    )


@dataclass(frozen=True)
class Timings:
    document: Any

    def answers(self, side: str) -> dict[str, Answer]:
        """By query. The sides are "translation" and "closure", or "plain" alone."""
        return {Path(q["name"]).stem: answer_in(q[side]) for q in self.document["queries"]}

    def ratios(self, way: str) -> dict[str, float]:
        """Translation against closure, by query; 1 where the times count as equal."""
        compared = {Path(q["name"]).stem: q["comparison"][way] for q in self.document["queries"]}
        return {name: found["ratio"] for name, found in compared.items() if found}


def time_queries(run: Run, name: str, folder: Path, data: Path, *options: Argument) -> Timings:
    """Leaves NAME.json and NAME.svg among the results. Fails if the two sides' answers differ."""
    chart = run.space.results / f"{name}.svg"
    command = words(run.space.build / "nsparql-bench", "--format", "json", "--svg", chart)
    command += words(*run.sizes.effort, "--timeout", TIMEOUT)
    text = output_of(*command, *options, "-f", folder, data, accepted=(DONE, LIMIT_HIT))
    chart.with_suffix(".json").write_text(text, encoding="utf-8")
    return Timings(json.loads(text))
