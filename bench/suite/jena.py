"""Jena in a process of its own, which can be ended when a query runs too long.

It takes the requests of embedded.py. The graph is Jena's plain one in memory, without transactions,
and the JVM has its optimising compiler and half of the machine's memory. A timed run stays in Java
from row to row, and makes no text of the terms.
"""

import json
import sys
from pathlib import Path

import jpype

from launch import JARS, start_jvm


class Jena:
    def __init__(self, folder: Path) -> None:
        self.api = start_jvm(folder, "-XX:MaxRAMPercentage=50", "-XX:+UseParallelGC")
        self.graph = self.api.sparql.graph.GraphFactory.createGraphMem()
        self.dataset = self.api.sparql.core.DatasetGraphFactory.wrap(self.graph)

    def version(self) -> dict[str, str]:
        release = ", ".join(jar.stem.rpartition("-")[2] for jar in JARS.glob("jena-arq-*.jar"))
        java = jpype.java.lang.System.getProperty("java.version")
        return {"version": f"{release} on Java {java}, in memory"}

    def load(self, file: str) -> dict[str, str]:
        self.api.riot.RDFDataMgr.read(self.graph, Path(file).resolve().as_uri())
        return {}

    def csv(self, query: str) -> dict[str, str]:
        output = jpype.java.io.ByteArrayOutputStream()
        rows = self.api.sparql.exec_.QueryExec.dataset(self.dataset).query(query).select()
        self.api.query.ResultSetFormatter.outputAsCSV(output, self.api.query.ResultSet.adapt(rows))
        return {"csv": str(output.toString("UTF-8"))}

    def time(self, query: str) -> dict[str, float]:
        builder = self.api.sparql.exec_.QueryExec.dataset(self.dataset)
        count, now = self.api.atlas.iterator.Iter.count, jpype.java.lang.System.nanoTime
        start = now()
        count(builder.query(query).select())
        return {"milliseconds": (now() - start) / 1e6}


def main() -> None:
    jena = Jena(Path(sys.argv[1]))
    for line in sys.stdin:
        request, *arguments = json.loads(line)
        try:
            reply = getattr(jena, request)(*arguments)
        except jpype.JException as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
