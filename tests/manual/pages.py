"""A page of the manual, as prose and fenced blocks, and how a block is compared with the truth."""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Fault:
    line: int
    message: str


@dataclass(frozen=True)
class Block:
    language: str
    file: str  # what the block quotes, if its fence names that after the language
    start: int  # the number of its first line within the fences, from 1
    lines: list[str]


class Page:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines = path.read_text(encoding="utf-8").split("\n")
        self.prose: list[tuple[int, str]] = []
        self.blocks: list[Block] = []
        inside = False
        for number, line in enumerate(self.lines, 1):
            if line.lstrip().startswith("```"):
                inside = not inside
                if inside:
                    language, _, file = line.strip("` ").partition(" ")
                    self.blocks.append(Block(language, file, number + 1, []))
            elif inside:
                self.blocks[-1].lines.append(line)
            else:
                self.prose.append((number, line))


def pattern_of(lines: list[str]) -> str:
    """`...` alone on a line stands for any lines, and inside a line for any text."""
    return "".join(
        r"(?:.*\n)*?"
        if line.strip() == "..."
        else ".*".join(map(re.escape, line.rstrip().split("..."))) + "\n"
        for line in lines
    )


def matches(shown: list[str], real: list[str]) -> bool:
    """Space at the end of a line cannot be seen, and does not count."""
    text = "".join(line.rstrip() + "\n" for line in real)
    return re.fullmatch(pattern_of(shown), text) is not None


def mismatch(shown: list[str], real: list[str]) -> str:
    return "\n".join(
        ["the page shows"]
        + [f"    {line}" for line in shown]
        + ["but the output is"]
        + [f"    {line}" for line in real]
    )
