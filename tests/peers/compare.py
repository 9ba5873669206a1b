"""Compares our answers to random queries with Jena's and Oxigraph's."""

import argparse
import os
import sys
from collections import Counter, defaultdict
from itertools import chain
from pathlib import Path

from cases import Case, pattern_cases, value_cases
from engines import Answer, Engine, answer, start_jena, start_nsparql, start_oxigraph
from kinds import UNKNOWN, kind_of
from shrink import shrink

ROWS_SHOWN = 6


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/compare-peers", description=__doc__)
    parser.add_argument("--patterns", type=int, default=2000, help="cases of graph patterns")
    parser.add_argument("--values", type=int, default=4000, help="cases of values")
    parser.add_argument("--seed", type=int, default=0, help="the first case's seed")
    parser.add_argument("--show", type=int, default=3, help="cases to print of each known kind")
    return parser.parse_args()


def smallest(case: Case, ours: Engine, peer: Engine) -> Case:
    refused = answer(peer, case) is None

    def differs(candidate: Case) -> bool:
        our = answer(ours, candidate)
        if our is None:
            return False
        their = answer(peer, candidate)
        return their != our and (their is None) == refused

    return shrink(case, differs)


def answer_text(rows: Answer) -> str:
    return "fails" if rows is None else f"{len(rows)}: {' '.join(rows[:ROWS_SHOWN])}"


def print_case(case: Case, engines: dict[str, Engine]) -> None:
    print(f"\n{case.query}")
    if case.data:
        print(f"  {'data':9}{' '.join(case.data)}")
    for name, engine in engines.items():
        print(f"  {name:9}{answer_text(answer(engine, case))}")


def main() -> int:
    arguments = parse_arguments()
    build = Path(os.environ["BUILD"])
    ours = start_nsparql(build)
    peers = {"Jena": start_jena(build, True), "Oxigraph": start_oxigraph(build)}
    plain_jena = start_jena(build, False)
    counts: Counter[str] = Counter()
    differences: defaultdict[tuple[str, str], list[Case]] = defaultdict(list)
    for case in chain(
        pattern_cases(build, arguments.seed, arguments.patterns),
        value_cases(arguments.seed, arguments.values),
    ):
        our = answer(ours, case)
        differing = [name for name, peer in peers.items() if answer(peer, case) != our]
        counts[f"differ from {' and '.join(differing)}" if differing else "agree with both"] += 1
        for name in differing:
            small = smallest(case, ours, peers[name])
            if our is None:
                kind = UNKNOWN
            elif name == "Jena" and answer(plain_jena, small) == answer(ours, small):
                kind = "gone without its optimiser"
            else:
                kind = kind_of(name, small.query)
            differences[name, kind].append(small)

    for (name, kind), cases in sorted(differences.items()):
        print(f"\n== {name}, {kind}: {len(cases)}")
        shortest_first = sorted(set(cases), key=lambda case: (len(case.query), case))
        for case in shortest_first[: None if kind == UNKNOWN else arguments.show]:
            print_case(case, {"nsparql": ours, **peers})
    print(f"\n== {counts.total()} cases")
    for outcome, count in sorted(counts.items()):
        print(f"{count:7} {outcome}")
    return int(any(kind == UNKNOWN for _, kind in differences))


if __name__ == "__main__":
    sys.exit(main())
