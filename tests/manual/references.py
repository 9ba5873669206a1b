"""Checks that the pages, headings, files and names that a page's prose mentions exist."""

import fnmatch
import os
import re
from collections.abc import Iterator
from pathlib import Path

from pages import Fault, Page

CODE_SPAN = re.compile(r"`([^`]+)`")
LINK = re.compile(r"\]\(([^)\s]+)\)")
C_NAME = re.compile(r"(?:nsp|NSP)_\w+|\w+(?=\(\)$)")


class Tree:
    """The paths of the source tree, and the words of its C."""

    def __init__(self, root: Path) -> None:
        self.paths: list[str] = []
        self.words: set[str] = set()
        for folder, folders, files in os.walk(root):
            folders[:] = [name for name in folders if not is_generated(Path(folder, name))]
            for path in (Path(folder, name) for name in folders + files):
                self.paths.append(path.relative_to(root).as_posix())
                if path.suffix in (".c", ".h"):
                    self.words.update(re.findall(r"\w+", path.read_text(encoding="utf-8")))

    def is_meant_by(self, span: str) -> bool:
        """Whether the span is the name of a C file, or a path from one of the top folders."""
        if not re.fullmatch(r"[\w.*/-]+", span):
            return False
        top, slash, _ = span.partition("/")
        return span.endswith((".c", ".h")) or (bool(slash) and top in self.paths)

    def has(self, name: str) -> bool:
        """The name may have a `*`, and may leave out the folders at its start."""
        pattern = "*/" + name.rstrip("/")
        return bool(fnmatch.filter(("/" + path for path in self.paths), pattern))


def is_generated(folder: Path) -> bool:
    return folder.name in (".git", ".cache") or (folder / "CMakeCache.txt").exists()


def anchors_of(page: Page) -> set[str]:
    """As GitHub makes them of headings."""
    headings = (line.lstrip("#").strip() for _, line in page.prose if line.startswith("#"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def check_links(page: Page) -> Iterator[Fault]:
    for number, line in page.prose:
        for target in LINK.findall(CODE_SPAN.sub("", line)):
            name, _, anchor = target.partition("#")
            file = page.path.parent / name if name else page.path
            if "://" in target:
                continue
            if not file.exists():
                yield Fault(number, f"there is no file {name}")
            elif anchor and anchor not in anchors_of(Page(file)):
                yield Fault(number, f"{file.name} has no heading #{anchor}")


def check_names(page: Page, tree: Tree) -> Iterator[Fault]:
    for number, line in page.prose:
        for span in CODE_SPAN.findall(line):
            name = C_NAME.match(span)
            if tree.is_meant_by(span) and not tree.has(span):
                yield Fault(number, f"there is no file {span}")
            elif name and not name[0].endswith("_") and name[0] not in tree.words:
                yield Fault(number, f"the source has no {name[0]}")
