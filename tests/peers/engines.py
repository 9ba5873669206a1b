"""The three engines, none behind a server. Each answers a case in W3C's JSON result format."""

import ctypes
import json
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from pathlib import Path

import jpype

from cases import PROLOGUE, XSD, Case
from launch import start_jvm, start_node

Engine = Callable[[str, str], bytes | None]  # from TriG and a query; None if it fails
Answer = list[str] | None


class Text(ctypes.Structure):
    _fields_ = [("bytes", ctypes.c_char_p), ("length", ctypes.c_size_t)]


def start_nsparql(build: Path) -> Engine:
    library = ctypes.CDLL(str(build.resolve() / "libnsparql.so"))
    writer = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_size_t)
    options, trig, results = ctypes.c_void_p(), ctypes.c_int(), ctypes.c_int()
    library.nsp_format_named(b"trig", ctypes.byref(trig))
    library.nsp_format_named(b"json", ctypes.byref(results))
    library.nsp_options_new(ctypes.byref(options))
    library.nsp_options_set_input_format(options, trig)

    def text(string: str) -> Text:
        return Text(string.encode(), len(string.encode()))

    def run(data: str, query: str) -> bytes | None:
        db, prepared, output = ctypes.c_void_p(), ctypes.c_void_p(), bytearray()

        def write(_user: int, start: int, length: int) -> int:
            output.extend(ctypes.string_at(start, length))
            return 0

        failed = (
            library.nsp_open_memory(ctypes.byref(db))
            or library.nsp_load_buffer(db, text(data), options)
            or library.nsp_prepare(db, text(query), None, ctypes.byref(prepared))
            or library.nsp_write(prepared, results, writer(write), None)
        )
        library.nsp_finalize(prepared)
        library.nsp_close(db)
        return None if failed else bytes(output)

    return run


def start_jena(build: Path, optimise: bool) -> Engine:
    jena = start_jvm(build / "peers", "-XX:TieredStopAtLevel=1")
    api, riot = jena.query, jena.riot

    def run(data: str, query: str) -> bytes | None:
        dataset, output = api.DatasetFactory.createTxnMem(), jpype.java.io.ByteArrayOutputStream()
        riot.RDFParser.fromString(data).lang(riot.Lang.TRIG).parse(dataset.asDatasetGraph())
        try:
            parsed = api.QueryFactory.create(query, api.Syntax.syntaxSPARQL_11)
            execution = api.QueryExecutionFactory.create(parsed, dataset)
            execution.getContext().set(api.ARQ.optimization, optimise)
            result = execution.execAsk() if parsed.isAskType() else execution.execSelect()
            api.ResultSetFormatter.outputAsJSON(output, result)
        except jpype.JException:
            return None
        return bytes(output.toByteArray())

    return run


def start_oxigraph(build: Path) -> Engine:
    node = start_node(build / "peers")

    def run(data: str, query: str) -> bytes | None:
        results: str | None = node.ask("answer", data, query)
        return None if results is None else results.encode()

    return run


def term_text(term: dict[str, str]) -> str:
    """Hides what engines may choose: blank nodes' labels, and numbers' spelling and precision."""
    value, datatype = term["value"], term.get("datatype", "").replace(XSD, "xsd:")
    if term["type"] == "bnode":
        return "[]"
    if term["type"] == "uri":
        return value.replace("http://example.org/", ":")
    if "xml:lang" in term:
        return f'"{value}"@{term["xml:lang"]}'
    if datatype == "xsd:integer" and value.isdecimal():
        value = str(int(value))
    if datatype in ("xsd:decimal", "xsd:float", "xsd:double"):
        try:
            value = f"{float(Decimal(value)):.6g}"
        except InvalidOperation:
            pass
    return f'"{value}"' if datatype in ("", "xsd:string") else f'"{value}"^^{datatype}'


def answer(engine: Engine, case: Case) -> Answer:
    output = engine(PROLOGUE + "\n".join(case.data), PROLOGUE + case.query)
    if output is None:
        return None
    document = json.loads(output)
    if "boolean" in document:
        return ["{}"] * document["boolean"]
    rows = [
        "{" + " ".join(f"?{name}={term_text(row[name])}" for name in sorted(row)) + "}"
        for row in document["results"]["bindings"]
    ]
    return rows if "ORDER BY" in case.query else sorted(rows)
