"""The peers that are libraries. Each runs in a worker, and takes its own times there.

A request is `version`, `load FILE`, `csv QUERY` or `time QUERY`. The reply is an object, with
`version`, nothing, `csv` or `milliseconds`, or else with `error`.
"""

from abc import abstractmethod
from pathlib import Path
from typing import Any

from launch import Worker, start_node
from peer import PATIENCE, Peer, Refusal

DEBIAN_PYTHON = "/usr/bin/python3"  # the one that has jpype


class Embedded(Peer):
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.worker: Worker | None = None

    @abstractmethod
    def launch(self) -> Worker:
        pass

    def ask(self, *request: str, seconds: float | None = PATIENCE) -> Any:
        assert self.worker
        reply = self.worker.ask(*request, seconds=seconds)
        if "error" in reply:
            raise Refusal(reply["error"])
        return reply

    def version(self) -> str:
        self.worker = self.launch()
        try:
            return str(self.ask("version", seconds=None)["version"])
        finally:
            self.stop()

    def start(self, ntriples: Path) -> None:
        self.stop()
        self.worker = self.launch()
        self.ask("load", str(ntriples), seconds=None)

    def stop(self) -> None:
        if self.worker:
            self.worker.stop()
        self.worker = None

    def csv(self, query: str) -> str:
        return str(self.ask("csv", query)["csv"])

    def time(self, query: str) -> float:
        return float(self.ask("time", query)["milliseconds"])


class Jena(Embedded):
    name = "Jena"
    ways = ("count", "every_row")

    def launch(self) -> Worker:
        return Worker([DEBIAN_PYTHON, "-B", Path(__file__).with_name("jena.py"), self.folder], {})


class Oxigraph(Embedded):
    name = "Oxigraph"

    def launch(self) -> Worker:
        return start_node(self.folder)
