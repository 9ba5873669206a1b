"""Runs the `console` blocks of a page, and compares what they show with what is printed."""

import os
import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import terminal
from pages import Block, Fault, Page, matches, mismatch

SHOW_STATUS = "echo $?"


@dataclass
class Command:
    line: int
    text: str
    shown: list[str] = field(default_factory=list)

    def goes_on(self) -> bool:
        """Whether it ends in a backslash or within quotes."""
        try:
            shlex.split(self.text, comments=True)
        except ValueError:
            return True
        return False

    def typed(self) -> list[str]:
        """What the page shows behind the prompts of nsparql's shell."""
        return [line[at.end() :] for line in self.shown if (at := terminal.PROMPT.match(line))]

    def shown_at(self) -> slice:
        """Its output's place among the lines of the page."""
        start = self.line + self.text.count("\n")
        return slice(start, start + len(self.shown))


def begins_with_command(block: Block) -> bool:
    return bool(block.lines) and block.lines[0].startswith("$ ")


def commands_of(block: Block) -> list[Command]:
    commands: list[Command] = []
    for number, line in enumerate(block.lines, block.start):
        if commands and commands[-1].goes_on():
            commands[-1].text += "\n" + line
        elif line.startswith("$ "):
            commands.append(Command(number, line[2:]))
        else:
            commands[-1].shown.append(line)
    return commands


def environment_of(build: Path, folder: Path) -> dict[str, str]:
    return {
        "PATH": f"{build}{os.pathsep}{os.environ['PATH']}",
        "HOME": str(folder),
        "LC_ALL": "C.UTF-8",
        "TERM": "dumb",  # so that a busy machine brings no line of progress
    }


def check_commands(page: Page, build: Path, folder: Path, rewrite: bool) -> Iterator[Fault]:
    commands: list[Command] = []
    for block in page.blocks:
        if block.language == "console" and begins_with_command(block):
            commands += commands_of(block)
        elif block.language == "console":
            yield Fault(block.start, "a console block begins with '$ '")

    environment = environment_of(build, folder)
    outdated: list[tuple[Command, list[str]]] = []
    status = 0
    for command, following in zip(commands, [c.text for c in commands[1:]] + [""]):
        try:
            real, status = terminal.run(
                f"(exit {status}); {command.text}", command.typed(), folder, environment
            )
        except TimeoutError:
            yield Fault(command.line, "the command does not end")
            return
        if status != 0 and following != SHOW_STATUS:
            yield Fault(command.line, f"exit status {status}, and no '$ {SHOW_STATUS}' follows")
        if not matches(command.shown, real):
            outdated.append((command, real))

    if rewrite and outdated:
        for command, real in reversed(outdated):
            page.lines[command.shown_at()] = [line.rstrip() for line in real]
        page.path.write_text("\n".join(page.lines), encoding="utf-8")
    else:
        for command, real in outdated:
            yield Fault(command.line, mismatch(command.shown, real))
