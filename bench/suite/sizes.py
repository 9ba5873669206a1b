"""How large each workload is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from workspace import Argument


@dataclass(frozen=True)
class Sizes:
    wordnet_copies: Sequence[int]
    universities: int
    universities_for_peers: int  # few enough for Oxigraph, whose WebAssembly has 4 GB
    universities_at_large: int
    powergen: Sequence[Argument]
    shapes: Mapping[str, Sequence[Argument]]
    updated_triples: tuple[int, int]
    load_runs: int
    effort: Sequence[Argument]  # options of nsparql-bench


FULL = Sizes(
    wordnet_copies=(1, 20),
    universities=40,
    universities_for_peers=10,
    universities_at_large=780,
    powergen=("--classes", 1000),
    shapes={"chain": (), "hierarchy": (), "cycles": (), "hubs": (), "predicates": ()},
    updated_triples=(100_000, 10_000_000),
    load_runs=5,
    effort=("--budget", 2),
)

SMALL = Sizes(
    wordnet_copies=(1,),
    universities=1,
    universities_for_peers=1,
    universities_at_large=1,
    powergen=("--classes", 1000, "--instances", 1000),
    shapes={
        "chain": ("--length", 2000),
        "hierarchy": ("--depth", 20, "--nodes", 500),
        "cycles": ("--nodes", 100, "--chords", 5),
        "hubs": ("--nodes", 1000),
        "predicates": ("--predicates", 100, "--nodes", 500),
    },
    updated_triples=(10_000, 20_000),
    load_runs=1,
    effort=("--runs", 1),
)
