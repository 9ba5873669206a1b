"""Installs and starts Jena and Oxigraph, for the comparison of answers and for the benchmarks.

What is not Debian's goes into `folder`.
"""

import contextlib
import json
import os
import select
import subprocess
import sys
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

JARS = Path("/usr/share/java")
JENA_JARS = """jena-arq jena-base jena-core jena-iri commons-codec commons-compress commons-csv
    commons-io commons-lang3 dexx.collection gson guava httpclient httpcore jackson-core
    jackson-databind jsonld-java jakarta.json-api protobuf slf4j-api slf4j-nop thrift
    titanium-json-ld org.jpype""".split()
OXIGRAPH_VERSION = "0.5.11"


class Worker:
    """A process that answers each line of JSON with another, and ends when its input does."""

    def __init__(self, command: Sequence[str | Path], environment: Mapping[str, str]) -> None:
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **environment},
            start_new_session=True,  # Ctrl-C is for its owner
        )

    def ask(self, *request: str, seconds: float | None = None) -> Any:
        """Raises TimeoutError after `seconds`, and ConnectionError if the process has ended."""
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(json.dumps(request).encode() + b"\n")
        self.process.stdin.flush()
        if not select.select([self.process.stdout], [], [], seconds)[0]:
            raise TimeoutError
        line = self.process.stdout.readline()
        if not line.endswith(b"\n"):
            raise ConnectionError("its process ended")
        return json.loads(line)

    def stop(self) -> None:
        with contextlib.suppress(BrokenPipeError), self.process:
            self.process.kill()


def start_jvm(folder: Path, *options: str) -> Any:
    """Returns the package org.apache.jena. Needs the Python that Debian's modules are for."""
    import jpype

    if not jpype.isJVMStarted():
        # Debian's Jena looks for these messages in the wrong package.
        package = "org/apache/jena/ext"
        with zipfile.ZipFile(JARS / "jena-core.jar") as core:
            for name in core.namelist():
                if name.startswith(f"{package}/xerces/") and name.endswith(".properties"):
                    core.extract(name, folder)
        class_path = [folder / package, *(JARS / f"{jar}.jar" for jar in JENA_JARS)]
        jpype.startJVM(*options, classpath=[str(entry) for entry in class_path])
    jena = jpype.JPackage("org").apache.jena
    jena.query.ARQ.init()
    return jena


def start_node(folder: Path) -> Worker:
    """Oxigraph in a Node.js process. oxigraph.js says what it can be asked."""
    modules = folder.resolve() / "node_modules"
    if not (modules / "oxigraph").is_dir():
        install = ["npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", "--prefix"]
        package = f"oxigraph@{OXIGRAPH_VERSION}"
        subprocess.run([*install, str(folder), package], stdout=sys.stderr, check=True)
    return Worker(["node", Path(__file__).with_name("oxigraph.js")], {"NODE_PATH": str(modules)})
