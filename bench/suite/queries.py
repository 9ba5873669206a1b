"""Queries in files, and their answers in a form that engines can be compared by."""

import csv
import hashlib
import io
import re
from dataclasses import dataclass
from pathlib import Path

AXIS_STEP = re.compile(r"\b(next|edge|node|self)(-1)?::")


@dataclass(frozen=True)
class Query:
    name: str
    file: Path
    plain: str | None  # the same in standard SPARQL, if there is a way


def read_queries(folder: Path) -> list[Query]:
    """A query with axis steps may have a standard twin of the same name in the folder plain/."""
    queries = []
    for file in sorted(folder.glob("*.rq")):
        twin = folder / "plain" / file.name
        text = (twin if twin.exists() else file).read_text(encoding="utf-8")
        queries.append(Query(file.stem, file, None if AXIS_STEP.search(text) else text))
    return queries


def counting(query: str) -> str:
    """The query for the number of rows, with no subquery unless that number depends on one."""
    head = re.search(r"^SELECT\b([^{]*)", query, re.MULTILINE)
    if not head:
        raise ValueError(f"no line starts with SELECT in:\n{query}")
    start = query[: head.start()] + "SELECT (COUNT(*) AS ?count) "
    if re.fullmatch(r"(\s|\*|\?\w+|WHERE)*", head[1]) and query.rstrip().endswith("}"):
        return start + query[head.end() :]
    return start + "{ " + query[head.start() :] + "\n}"


def leaves_choice(query: str) -> bool:
    """Whether right answers may differ in their rows."""
    return "LIMIT" in query


def count_in(results: str) -> int | None:
    """The number in the CSV results of a counting query."""
    cells = [cell for row in list(csv.reader(io.StringIO(results)))[1:] for cell in row]
    return int(cells[0]) if len(cells) == 1 and cells[0].isdecimal() else None


def digest_of(results: str) -> int:
    """Of CSV results, whatever the order of their rows and columns. Duplicates count."""
    rows = csv.reader(io.StringIO(results))
    names: list[str] = next(rows, [])
    bindings = (repr(sorted(zip(names, row))).encode() for row in rows)
    return sum(int.from_bytes(hashlib.sha256(row).digest(), "big") for row in bindings)
