"""What the benchmarks ask of another engine."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

PATIENCE = 30  # seconds for one run of a query


class Refusal(Exception):
    """The peer answered with an error."""


class Peer(ABC):
    """Any call may raise Refusal, TimeoutError or another OSError. After the last two, restart."""

    name: str
    ways: Sequence[str] = ("count",)  # "every_row" too if it can step without writing rows out

    @abstractmethod
    def version(self) -> str:
        """Also shows that it can run at all."""

    @abstractmethod
    def start(self, ntriples: Path) -> None:
        """Starts afresh, holding this data."""

    @abstractmethod
    def stop(self) -> None:
        """Ends all that it started, if anything."""

    @abstractmethod
    def csv(self, query: str) -> str:
        """The results."""

    @abstractmethod
    def time(self, query: str) -> float:
        """The milliseconds of one run, from the query's text to its last row."""

    def overhead(self) -> float:
        """The part of each time that is spent on reaching the engine."""
        return 0
