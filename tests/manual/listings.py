"""Compares quoted files with the page's excerpts, and compiles and runs the rest of its C."""

import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from pages import Block, Fault, Page, matches, mismatch

HEADERS = ["nsparql.h", "inttypes.h", "stdio.h", "stdlib.h", "string.h"]
FLAGS = ["-std=c11", "-Wall", "-Wextra", "-Werror"]
BORDER = "\f"  # printed after each block, to tell their outputs apart


def check_excerpts(page: Page, source: Path) -> Iterator[Fault]:
    for block in page.blocks:
        file = source / block.file
        if not block.file:
            continue
        if not file.is_file():
            yield Fault(block.start, f"there is no file {block.file}")
        elif not matches(
            ["...", *(line.strip() for line in block.lines), "..."],
            [line.strip() for line in file.read_text(encoding="utf-8").split("\n")],
        ):
            yield Fault(block.start, f"{block.file} does not have these lines")


def code_of(page: Page, block: Block) -> str:
    return "\n".join([f'#line {block.start} "{page.path.name}"', *block.lines, ""])


def shown_for(page: Page, block: Block) -> list[str]:
    """The `output` block that follows. Without one, the code must print nothing."""
    following = page.blocks[page.blocks.index(block) + 1 :]
    return following[0].lines if following and following[0].language == "output" else []


def programs_of(page: Page) -> Iterator[tuple[str, list[Block]]]:
    """Each program's text, and its blocks that run.

    A block with `main` is a program. The page's other blocks make one together: those that begin
    with `static` stand before `main`, and the rest are its statements.
    """
    functions: list[Block] = []
    statements: list[Block] = []
    for block in page.blocks:
        text = "\n".join(block.lines)
        if block.language != "c" or block.file:
            continue
        if re.search(r"\bmain\(", text):
            yield code_of(page, block), [block]
        else:
            (functions if text.startswith("static ") else statements).append(block)
    if functions or statements:
        parts = [f"#include <{header}>\n" for header in HEADERS]
        parts += [code_of(page, block) for block in functions]
        parts += ["int main(void) {\n"]
        parts += [f"{code_of(page, block)}putchar({ord(BORDER)});\n" for block in statements]
        yield "".join(parts) + "}\n", statements or functions


def check_programs(page: Page, source: Path, library: Path, folder: Path) -> Iterator[Fault]:
    program = folder / "program"
    build = [*os.environ.get("CC", "cc").split(), *FLAGS, f"-I{source / 'include'}", "program.c"]
    build += [str(library), f"-Wl,-rpath,{library.parent}", "-o", str(program)]
    for text, blocks in programs_of(page):
        program.with_suffix(".c").write_text(text, encoding="utf-8")
        for command in build, [str(program)]:
            ended = subprocess.run(
                command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True
            )
            if ended.returncode != 0 or ended.stderr:
                ending = f"{Path(command[0]).name} exits with {ended.returncode}"
                yield Fault(blocks[0].start, f"{ending}\n{ended.stderr}")
                return
        for block, output in zip(blocks, ended.stdout.split(BORDER) + [""] * len(blocks)):
            if not matches(shown_for(page, block), output.splitlines()):
                yield Fault(block.start, mismatch(shown_for(page, block), output.splitlines()))
