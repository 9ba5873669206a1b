"""Our programs, the data that they generate, and where it all goes."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
QUERIES = ROOT / "bench/queries"
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

Argument = str | int | Path


class Failure(Exception):
    """One of our own steps went wrong."""


def say(message: str) -> None:
    print(f"scripts/bench: {message}", file=sys.stderr, flush=True)


def words(*command: Argument) -> list[str]:
    return [str(word) for word in command]


def check(status: int, command: list[str], accepted: Collection[int] = (0,)) -> None:
    if status not in accepted:
        raise Failure(f"{' '.join(command)} ended with status {status}")


def output_of(*command: Argument, accepted: Collection[int] = (0,)) -> str:
    done = subprocess.run(words(*command), stdout=subprocess.PIPE, encoding="utf-8", check=False)
    check(done.returncode, done.args, accepted)
    return done.stdout


def write_output(file: Path, *command: Argument) -> Path:
    """The file appears only once it is whole."""
    unfinished = file.with_suffix(".part")
    try:
        with unfinished.open("wb") as output:
            check(subprocess.call(words(*command), stdout=output), words(*command))
        return unfinished.replace(file)
    finally:
        unfinished.unlink(missing_ok=True)


def build_programs(build: Path) -> None:
    output_of("cmake", "-S", ROOT, "-B", build, "--log-level=WARNING", "-DNSPARQL_BENCH=ON")
    targets = ("nsparql_cli", "nsparql_bench", "nsparql_generate", "bench_paths", "bench_updates")
    command = words("cmake", "--build", build, "--parallel", CORES, "--target", *targets)
    check(subprocess.call(command, stdout=sys.stderr), command)


def generators_version() -> str:
    sources = sorted((ROOT / "bench/generate").glob("*.[ch]"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in sources)).hexdigest()[:8]


@dataclass(frozen=True)
class Workspace:
    build: Path
    scratch: Path  # removed after the run
    results: Path

    @property
    def nsparql(self) -> Path:
        return self.build / "nsparql"

    @property
    def generate(self) -> Path:
        return self.build / "nsparql-generate"

    def data(self, *arguments: Argument) -> Path:
        """What nsparql-generate writes. It is kept until the generators' sources change."""
        cache = self.build / "bench-data"
        cache.mkdir(exist_ok=True)
        ending = f".{generators_version()}.nt"
        for stale in cache.iterdir():
            if not stale.name.endswith(ending):
                stale.unlink()
        file = cache / ("-".join(word.lstrip("-") for word in words(*arguments)) + ending)
        return file if file.exists() else write_output(file, self.generate, *arguments)

    def new_store(self) -> Path:
        """The name for a store, in place of the last."""
        store = self.scratch / "data.nsp"
        store.unlink(missing_ok=True)
        return store
