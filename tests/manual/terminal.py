"""Runs a command on a pseudo-terminal, so that it prints what a user sees."""

import errno
import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import termios
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

PROMPT = re.compile(r"(?:nsparql| +\.\.\.)> ")
PATIENCE = 60.0  # seconds of silence, after which a command is taken to hang
ROWS, COLUMNS = 50, 200
END_OF_INPUT = "\x04"


def read(terminal: int) -> bytes:
    """Gives no bytes once the command has closed its side."""
    if not select.select([terminal], [], [], PATIENCE)[0]:
        raise TimeoutError
    try:
        return os.read(terminal, 1 << 16)
    except OSError as error:
        if error.errno == errno.EIO:
            return b""
        raise


def wait_for_editor(terminal: int) -> None:
    """A line editor prompts before it turns off the echo, and earlier keys would show twice."""
    deadline = time.monotonic() + 2
    while termios.tcgetattr(terminal)[3] & termios.ECHO and time.monotonic() < deadline:
        time.sleep(0.002)


def converse(terminal: int, typed: Iterator[str]) -> str:
    """Types a line at each prompt, and then Ctrl-D. The prompt that got Ctrl-D is left out."""
    screen = b""
    while more := read(terminal):
        screen += more
        before, newline, last = screen.rpartition(b"\n")
        if PROMPT.fullmatch(last.decode(errors="replace")):
            keys = next(typed, END_OF_INPUT)
            wait_for_editor(terminal)
            os.write(terminal, keys.encode())
            if keys == END_OF_INPUT:
                screen = before + newline + b"".join(iter(lambda: read(terminal), b"")).strip()
                break
    return screen.decode(errors="replace")


def run(
    command: str, typed: list[str], folder: Path, environment: Mapping[str, str]
) -> tuple[list[str], int]:
    """The lines on the screen and the exit status. Raises TimeoutError if the command hangs."""
    ours, theirs = os.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
    with subprocess.Popen(
        ["bash", "-o", "pipefail", "-c", command],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        cwd=folder,
        env=environment,
        start_new_session=True,
    ) as process:
        os.close(theirs)
        try:
            screen = converse(ours, (line + "\n" for line in typed))
            return re.sub(r"\r+\n", "\n", screen).splitlines(), process.wait()
        except TimeoutError:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            os.close(ours)
