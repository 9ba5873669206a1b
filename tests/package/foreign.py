"""usage: foreign.py LIBRARY DATA...

Asks an RDFS query of each file through ctypes. The library is loaded anew for each, on a thread
that ends only after it has been closed again.
"""

import ctypes
import sys
from concurrent.futures import ThreadPoolExecutor
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p

OK, ROW, DONE = 0, 1, 2
ENTAIL_RDFS = 1
QUERY = b"PREFIX : <http://example.org/> SELECT ?to { :Paris :transport+ ?to } ORDER BY ?to"


class Text(ctypes.Structure):
    _fields_ = [("bytes", c_char_p), ("length", c_size_t)]


class Term(ctypes.Structure):
    _fields_ = [("kind", c_int), ("value", Text), ("datatype", Text), ("language", Text)]


def expect(wanted: int, status: int) -> None:
    if status != wanted:
        raise RuntimeError(f"status {status}, not {wanted}")


def print_answers(nsp: ctypes.CDLL, file: str) -> None:
    options, db, query, term = c_void_p(), c_void_p(), c_void_p(), Term()
    expect(OK, nsp.nsp_options_new(byref(options)))
    expect(OK, nsp.nsp_options_set_entailment(options, ENTAIL_RDFS))
    expect(OK, nsp.nsp_open_memory(byref(db)))
    expect(OK, nsp.nsp_load_file(db, file.encode(), None))
    expect(OK, nsp.nsp_prepare(db, Text(QUERY, len(QUERY)), options, byref(query)))
    while (status := nsp.nsp_step(query)) == ROW:
        expect(OK, nsp.nsp_column(query, c_size_t(0), byref(term)))
        print(term.value.bytes.decode())
    expect(DONE, status)
    nsp.nsp_finalize(query)
    nsp.nsp_close(db)
    nsp.nsp_options_free(options)


def load_ask_and_close(library: str, file: str) -> None:
    nsp = ctypes.CDLL(library)
    print_answers(nsp, file)
    expect(0, ctypes.CDLL(None).dlclose(c_void_p(nsp._handle)))


def main() -> None:
    for file in sys.argv[2:]:
        with ThreadPoolExecutor(1) as thread:
            thread.submit(load_ask_and_close, sys.argv[1], file).result()


if __name__ == "__main__":
    main()
