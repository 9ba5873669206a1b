"""Making a case small enough to read. It works on text; the parser rejects what it breaks."""

import re
from collections.abc import Callable, Iterator

from cases import Case

DEPTH = {"{": 1, "(": 1, "}": -1, ")": -1}
ELEMENT_ENDS = (".", "}", ")")
OPENING = re.compile(r"(?:(?:OPTIONAL|MINUS|UNION|GRAPH \S+) )?\{ (SELECT [^{]*)?")


def without_parts(query: str) -> Iterator[str]:
    """The query less an element of a group, a row of VALUES, a pair of braces or a modifier."""
    marks = list(re.finditer(r"[{}()]|(?<= )\.(?= )", query))
    for i, first in enumerate(marks):
        depth, ends = 0, 0
        for last in marks[i + 1 :] if first[0] != "(" else []:
            depth += DEPTH.get(last[0], 0)
            if depth < 0 or ends == 2:
                break
            if depth == 0 and last[0] in ELEMENT_ENDS:
                ends += 1
                yield query[: first.end()] + query[last.end() :]
    for opening in OPENING.finditer(query):
        depth = 1
        for last in (mark for mark in marks if mark.start() >= opening.end()):
            depth += DEPTH.get(last[0], 0)
            if depth == 0:
                inside = query[opening.end() : last.start()]
                yield query[: opening.start()] + inside + query[last.end() + 1 :]
                break
    for modifier in re.finditer(r"DISTINCT | FROM (NAMED )?\S+|(?<=[\w)])[*+?]", query):
        yield query[: modifier.start()] + query[modifier.end() :]
    for path in re.finditer(r"(?<= )[^ ?]\S*[|/*+?)](?:\S*)(?= \S+ \.)|(?<= )[!^]\S+", query):
        for step in re.findall(r"\w*:\w+", path[0]):
            yield query[: path.start()] + step + query[path.end() :]


def shrink(case: Case, differs: Callable[[Case], bool]) -> Case:
    while True:
        before = case
        for query in sorted(set(without_parts(case.query)), key=lambda q: (len(q), q)):
            if differs(case._replace(query=query)):
                case = case._replace(query=query)
                break
        if case == before:
            break
    for run in (len(case.data), 8, 3, 1):
        start = 0
        while start < len(case.data):
            smaller = case._replace(data=case.data[:start] + case.data[start + run :])
            if differs(smaller):
                case = smaller
            else:
                start += run
    return case
