"""Virtuoso, as a server of our own on the loopback interface, with buffers for all of its data."""

import http.client
import re
import shutil
import socket
import subprocess
import time
import urllib.parse
from pathlib import Path

from peer import PATIENCE, Peer, Refusal

HOST = "127.0.0.1"
GRAPH = "urn:nsparql:bench"
PAGE_SIZE = 8192
FEWEST_BUFFERS = 50_000
SECONDS_TO_START = 120
EMPTY_QUERY = "SELECT (1 AS ?count) {}"
OVERHEAD_RUNS = 500

SETTINGS = """\
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
ErrorLogFile = virtuoso.log
[Parameters]
ServerPort = {host}:{sql_port}
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = {buffers}
MaxDirtyBuffers = {buffers}
MaxCheckpointRemap = {buffers}
CheckpointInterval = 0
SchedulerInterval = 0
MaxQueryMem = 2G
ThreadsPerQuery = {cores}
AsyncQueueMaxThreads = {cores}
[HTTPServer]
ServerPort = {host}:{http_port}
ServerThreads = 4
MaxKeepAlives = 4
KeepAliveTimeout = 3600
[SPARQL]
ResultSetMaxRows = 0
"""


def free_ports() -> tuple[int, int]:
    with socket.create_server((HOST, 0)) as first, socket.create_server((HOST, 0)) as second:
        return first.getsockname()[1], second.getsockname()[1]


class Virtuoso(Peer):
    name = "Virtuoso"

    def __init__(self, folder: Path, cores: int) -> None:
        self.folder = folder / "virtuoso"
        self.cores = cores
        self.server: subprocess.Popen[bytes] | None = None
        self.connection: http.client.HTTPConnection | None = None

    def version(self) -> str:
        usage = subprocess.run(["virtuoso-t", "-?"], capture_output=True, check=False)
        found = re.search(rb"Version ([\d.]+)", usage.stdout + usage.stderr)
        if not found:
            raise Refusal("it does not tell its version")
        return f"{found[1].decode()}, over HTTP on the loopback interface"

    def start(self, ntriples: Path) -> None:
        self.stop()
        self.folder.mkdir(parents=True)
        (self.folder / "data.nt").hardlink_to(ntriples)  # it may read only its own folder
        sql_port, http_port = free_ports()
        # Its indexes are several times smaller than the text, so no page is ever evicted.
        buffers = max(FEWEST_BUFFERS, ntriples.stat().st_size // PAGE_SIZE)
        settings = SETTINGS.format(
            host=HOST, sql_port=sql_port, http_port=http_port, buffers=buffers, cores=self.cores
        )
        (self.folder / "virtuoso.ini").write_text(settings, encoding="utf-8")
        with (self.folder / "output").open("wb") as output:
            command = ["virtuoso-t", "-f", "-c", "virtuoso.ini"]
            self.server = subprocess.Popen(command, cwd=self.folder, stdout=output, stderr=output)
        self.wait_until_online(self.server)
        self.load(sql_port)
        self.connection = http.client.HTTPConnection(HOST, http_port, timeout=PATIENCE)

    def wait_until_online(self, server: subprocess.Popen[bytes]) -> None:
        deadline = time.monotonic() + SECONDS_TO_START
        while "Server online" not in (output := (self.folder / "output").read_text("latin-1")):
            if server.poll() is not None or time.monotonic() > deadline:
                raise Refusal("it did not start: " + output.strip().rpartition("\n")[2])
            time.sleep(0.1)

    def load(self, sql_port: int) -> None:
        script = f"ld_add('./data.nt', '{GRAPH}'); rdf_loader_run(); checkpoint;"
        script += "SELECT 'Error: ' || ll_error FROM DB.DBA.load_list WHERE ll_error IS NOT NULL;"
        # Every new database has this account.
        command = ["isql-vt", f"{HOST}:{sql_port}", "dba", "dba", f"exec={script}"]
        done = subprocess.run(command, capture_output=True, encoding="latin-1", check=False)
        errors = [line for line in (done.stdout + done.stderr).splitlines() if "Error" in line]
        if errors or done.returncode:
            raise Refusal(errors[0] if errors else "isql-vt failed")

    def stop(self) -> None:
        if self.connection:
            self.connection.close()
        if self.server:
            self.server.kill()
            self.server.wait()
        self.server = self.connection = None
        shutil.rmtree(self.folder, ignore_errors=True)

    def exchange(self, query: str) -> tuple[bytes, float]:
        assert self.connection
        fields = {"query": query, "default-graph-uri": GRAPH, "format": "text/csv"}
        target = "/sparql?" + urllib.parse.urlencode(fields)
        start = time.perf_counter()
        try:
            self.connection.request("GET", target)
            response = self.connection.getresponse()
            body = response.read()
        except http.client.HTTPException as error:
            raise ConnectionError("it broke off its answer") from error
        milliseconds = (time.perf_counter() - start) * 1e3
        if response.status != http.HTTPStatus.OK:
            raise Refusal(body.decode(errors="replace"))
        return body, milliseconds

    def csv(self, query: str) -> str:
        return self.exchange(query)[0].decode(errors="replace")

    def time(self, query: str) -> float:
        return self.exchange(query)[1]

    def overhead(self) -> float:
        return min(self.time(EMPTY_QUERY) for _ in range(OVERHEAD_RUNS))
