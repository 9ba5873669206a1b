"""Runs the standard workloads, and prints each target as measured, in Markdown."""

import argparse
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import entailment
import goals
import hardware
import loading
import paths
import updates
from embedded import Jena, Oxigraph
from peer import Peer, Refusal
from report import Report
from run import Run
from sizes import FULL, SMALL
from virtuoso import Virtuoso
from workspace import CORES, ROOT, Failure, Workspace, build_programs, output_of, say

PARTS: dict[str, Sequence[Callable[[Run], None]]] = {
    "wordnet": (paths.against_floor, paths.against_peers),
    "universities": (entailment.universities,),
    "powergen": (entailment.powergen,),
    "shapes": (entailment.shapes,),
    "load": (loading.against_rapper,),
    "threads": (paths.by_threads, loading.by_threads),
    "updates": (updates.single_triples, updates.pending_changes),
    "large": (loading.large,),
}
PARTS_WITH_PEERS = {"wordnet", "universities"}
PEERS = ("jena", "virtuoso", "oxigraph")
INTERRUPTED = 130

EPILOGUE = """It builds into $BUILD, by default build/, and keeps generated data in bench-data/
there. The part `large` needs 12 GB of memory. The exit status is 1 if one of our programs fails or
if translation and closure disagree; a missed target or a missing peer is only reported."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__, epilog=EPILOGUE)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; by default all")
    add("--peer", action="append", choices=PEERS, help="only this peer; may be repeated")
    add("--no-peers", action="store_true", help="install and run no other engine")
    add("--small", action="store_true", help="tiny sizes, only to see that everything runs")
    add("--output", type=Path, metavar="FOLDER", help="by default $BUILD/bench-results")
    arguments = parser.parse_intermixed_args()
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"there is no part {part!r}; choose from {', '.join(PARTS)}")
    if arguments.peer and arguments.no_peers:
        parser.error("--peer and --no-peers exclude each other")
    return arguments


def install_peers(names: Sequence[str], space: Workspace, report: Report) -> list[Peer]:
    folder = space.build / "peers"
    installed = []
    for peer in (Jena(folder), Virtuoso(space.scratch, CORES), Oxigraph(folder)):
        if peer.name.lower() not in names:
            continue
        try:
            output_of(ROOT / "scripts/setup", f"--{peer.name.lower()}")
            report.hardware[peer.name] = peer.version()
            installed.append(peer)
        except (Failure, Refusal, OSError, subprocess.CalledProcessError):
            report.omit(f"{peer.name} could not be installed or started, and is left out.")
    return installed


def run_part(run: Run, name: str) -> bool:
    """Saves the report so far, so that an interruption loses only the part that it hits."""
    say(name)
    start, succeeded = time.monotonic(), True
    for step in PARTS[name]:
        try:
            step(run)
        except Failure as error:
            say(str(error))
            run.report.omit(f"The part `{name}` failed, and its figures are incomplete.")
            succeeded = False
    run.report.seconds[name] = round(time.monotonic() - start, 1)
    (run.space.results / "report.md").write_text(run.report.markdown(), encoding="utf-8")
    (run.space.results / "report.json").write_text(run.report.json(), encoding="utf-8")
    return succeeded


def run_suite(arguments: argparse.Namespace) -> bool:
    build = ROOT / os.environ.get("BUILD", "build")
    results = (arguments.output or build / "bench-results").resolve()
    parts = [part for part in PARTS if part in (arguments.parts or PARTS)]
    wants_peers = not arguments.no_peers and PARTS_WITH_PEERS.intersection(parts)
    build_programs(build)
    results.mkdir(parents=True, exist_ok=True)
    report = Report(hardware.describe(build), {goal: [] for goal in goals.ALL}, not arguments.small)
    with tempfile.TemporaryDirectory(prefix="bench-scratch-", dir=build) as scratch:
        space = Workspace(build, Path(scratch), results)
        peers = install_peers(arguments.peer or PEERS, space, report) if wants_peers else []
        run = Run(space, SMALL if arguments.small else FULL, peers, report)
        successes = [run_part(run, part) for part in parts]
    print(report.markdown(), end="")
    say(f"the report, its JSON and the charts are in {results}")
    return all(successes)


def main() -> int:
    arguments = parse_arguments()
    # As exceptions, these pass through the code that stops the peers and removes the scratch files.
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    try:
        return 0 if run_suite(arguments) else 1
    except (Failure, OSError) as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
