"""What a run found, as Markdown and as JSON."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from statistics import geometric_mean

from workspace import say


@dataclass(frozen=True)
class Goal:
    work: str
    target: str


@dataclass(frozen=True)
class Bound:
    limit: float
    is_upper: bool
    unit: str = "×"


def at_most(limit: float, unit: str = "×") -> Bound:
    return Bound(limit, True, unit)


def at_least(limit: float) -> Bound:
    return Bound(limit, False)


@dataclass(frozen=True)
class Finding:
    """One figure that a goal is judged by."""

    what: str
    value: float
    bound: Bound
    met: bool


class Code(str):
    """A cell in fixed width."""


@dataclass(frozen=True)
class Ratio:
    value: float


Cell = str | int | float | Ratio


@dataclass(frozen=True)
class Table:
    title: str
    caption: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()


def figure(value: float) -> str:
    """Three significant digits, or a whole number, and never an exponent."""
    if value >= 99.95:
        return f"{value:,.0f}"
    return f"{value:#.3g}" if value >= 0.1 else f"{value:.3f}"


def code(text: str) -> str:
    """Another program's words, kept from being read as Markdown or as a terminal's controls."""
    return "`" + "".join(c if c.isprintable() and c != "`" else "'" for c in text) + "`"


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return (code(cell) if isinstance(cell, Code) else cell).replace("|", "\\|")
    if isinstance(cell, Ratio):
        return figure(cell.value) + "×"
    return f"{cell:,}" if isinstance(cell, int) else figure(cell)


def grid(columns: Sequence[str], rows: Sequence[Sequence[Cell]]) -> str:
    is_text = [all(isinstance(row[i], str) for row in rows) for i in range(len(columns))]
    head, *body = ["| " + " | ".join(map(cell_text, row)) + " |" for row in (columns, *rows)]
    return "\n".join([head, "|" + "".join("---|" if text else "--:|" for text in is_text), *body])


def finding_text(finding: Finding) -> str:
    text = cell_text(finding.value) + finding.bound.unit
    return f"{finding.what}: {text if finding.met else f'**{text}**'}"


@dataclass
class Report:
    hardware: dict[str, str]
    findings: dict[Goal, list[Finding]]
    is_full_size: bool
    tables: list[Table] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)
    charts: dict[str, str] = field(default_factory=dict)  # file names by title
    seconds: dict[str, float] = field(default_factory=dict)  # by part

    def omit(self, sentence: str) -> None:
        say(sentence)
        self.omissions.append(sentence)

    def find(self, goal: Goal, what: str, value: float, bound: Bound) -> None:
        met = value <= bound.limit if bound.is_upper else value >= bound.limit
        self.findings[goal].append(Finding(what, value, bound, met))

    def find_mean(self, goal: Goal, what: str, ratios: Iterable[float], bound: Bound) -> None:
        if values := list(ratios):
            self.find(goal, f"{what}, {len(values)} queries", geometric_mean(values), bound)

    def verdict(self, goal: Goal) -> str:
        if not self.findings[goal]:
            return "not measured"
        if not self.is_full_size:
            return "too small to judge"
        return "met" if all(finding.met for finding in self.findings[goal]) else "**missed**"

    def markdown(self) -> str:
        rows = [
            (goal.work, goal.target, "<br>".join(map(finding_text, found)), self.verdict(goal))
            for goal, found in self.findings.items()
        ]
        blocks = ["## Targets", grid(("work", "target", "measured", "verdict"), rows)]
        blocks += self.omissions
        blocks += [f"![{title}]({name})" for title, name in self.charts.items()]
        for table in self.tables:
            blocks += [f"## {table.title}", table.caption, grid(table.columns, table.rows)]
            blocks.append("\n".join(f"- {note}" for note in table.notes))
        blocks += ["## The machine", "\n".join(f"- {k}: {v}" for k, v in self.hardware.items())]
        return "\n\n".join(filter(None, blocks)) + "\n"

    def json(self) -> str:
        targets = [
            {**asdict(goal), "verdict": self.verdict(goal).strip("*"), "findings": found}
            for goal, found in self.findings.items()
        ]
        document = {
            "hardware": self.hardware,
            "targets": targets,
            "tables": self.tables,
            "omissions": self.omissions,
            "charts": self.charts,
            "seconds": self.seconds,
        }
        return json.dumps(document, indent=1, ensure_ascii=False, default=plain_data) + "\n"


def plain_data(item: Ratio | Finding | Bound | Table) -> object:
    return item.value if isinstance(item, Ratio) else vars(item)
