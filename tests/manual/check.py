#!/usr/bin/env python3
"""Checks the manual against the product. docs/testing.md says how to write for it."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

sys.dont_write_bytecode = True

from commands import check_commands
from listings import check_excerpts, check_programs
from pages import Fault, Page
from references import Tree, check_links, check_names

SOURCE = Path(__file__).resolve().parents[2]
LIBRARY = "libnsparql.so"


def furnish(folder: Path, build: Path) -> None:
    """Makes a folder in which commands work as in examples/data, and as at the checkout's top."""
    shutil.copytree(SOURCE / "examples/data", folder, dirs_exist_ok=True)
    shutil.copytree(SOURCE / "examples", folder / "examples")
    (folder / "build").symlink_to(build)


def faults_of(page: Page, tree: Tree, build: Path, rewrite: bool) -> Iterator[Fault]:
    yield from check_links(page)
    yield from check_names(page, tree)
    yield from check_excerpts(page, SOURCE)
    with tempfile.TemporaryDirectory() as scratch:
        furnish(Path(scratch), build)
        yield from check_commands(page, build, Path(scratch), rewrite)
        yield from check_programs(page, SOURCE, build / LIBRARY, Path(scratch))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, help="by default README.md and docs/*.md")
    parser.add_argument("--build", type=Path, default=SOURCE / "build", help="the build folder")
    parser.add_argument(
        "--rewrite", action="store_true", help="put a command's real output where it differs"
    )
    options = parser.parse_args()

    tree = Tree(SOURCE)
    failed = False
    for path in options.pages or [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]:
        for fault in faults_of(Page(path), tree, options.build.resolve(), options.rewrite):
            print(f"{path}:{fault.line}: {fault.message}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
