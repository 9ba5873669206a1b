"""From N-Triples to a finished store. Each time is that of a whole process, by the wall clock."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

import goals
from queries import count_in, counting, read_queries
from report import Cell, Code, Ratio, Table, figure
from run import Run
from workspace import CORES, QUERIES, Argument, Failure, check, output_of, words

MOST_RAPPER_RUNS = 2  # it is slow, and steady
RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def seconds_of(*command: Argument) -> float:
    start = time.perf_counter()
    output_of(*command)
    return time.perf_counter() - start


def best_loads(run: Run, data: Path, *thread_counts: int) -> list[float]:
    """The thread counts take turns, so that a busy spell of the machine hits them alike."""

    def load(threads: int) -> float:
        store = run.space.new_store()
        return seconds_of(run.space.nsparql, "load", "--threads", threads, store, data)

    rounds = [[load(threads) for threads in thread_counts] for _ in range(run.sizes.load_runs)]
    return [min(times) for times in zip(*rounds)]


def text_and_caption(run: Run) -> tuple[Path, str]:
    data = run.space.data("universities", "--count", run.sizes.universities)
    size = figure(data.stat().st_size / 1e6)
    return data, f"Universities × {run.sizes.universities}, {size} MB of N-Triples. The best run."


def against_rapper(run: Run) -> None:
    data, caption = text_and_caption(run)
    runs = range(min(run.sizes.load_runs, MOST_RAPPER_RUNS))
    rapper = min(seconds_of("rapper", "-q", "-c", "-i", "ntriples", data) for _ in runs)
    one, every = best_loads(run, data, 1, CORES)
    rows: list[list[Cell]] = [
        ["`rapper -c`, which only parses", 1, rapper, ""],
        ["`nsparql load`", 1, one, Ratio(rapper / one)],
        ["`nsparql load`", CORES, every, Ratio(rapper / every)],
    ]
    columns = ["program", "threads", "seconds", "gain"]
    run.report.tables.append(Table("Loading", caption, columns, rows))
    run.report.find(goals.LOADING, "on all cores", rapper / every, goals.LOADING_GAIN)


def by_threads(run: Run) -> None:
    data, caption = text_and_caption(run)
    one, two = best_loads(run, data, 1, 2)
    columns = ["one thread, s", "two threads, s", "gain"]
    rows: list[list[Cell]] = [[one, two, Ratio(one / two)]]
    run.report.tables.append(Table("Loading on two threads", caption, columns, rows))
    run.report.find(goals.THREADS, "loading", one / two, goals.THREADS_GAIN)


def load_from_pipe(run: Run, store: Path) -> float:
    """Returns the most gigabytes that the loading process had resident."""
    writing = words(run.space.generate, "universities", "--count", run.sizes.universities_at_large)
    reading = words(run.space.nsparql, "load", "--input-format", "ntriples", store, "-")
    with subprocess.Popen(writing, stdout=subprocess.PIPE) as writer:
        with subprocess.Popen(reading, stdin=writer.stdout) as reader:
            try:
                _, status, usage = os.wait4(reader.pid, 0)
            except BaseException:
                reader.kill()
                raise
    check(os.waitstatus_to_exitcode(status), reading)
    check(writer.returncode, writing)
    return int(usage.ru_maxrss) * RSS_UNIT / 1e9


def count_afresh(run: Run, query: str, store: Path, *options: str) -> tuple[int, float]:
    """The rows, and the milliseconds that a new process takes to prepare and count them."""
    command = words(run.space.nsparql, "query", "--stats", "--format", "csv", *options)
    command += words(counting(query), store)
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    rows = count_in(done.stdout)
    if done.returncode or rows is None:
        raise Failure(done.stderr.strip())
    phases = re.findall(r"^(?:prepare|run) +([\d.]+) ms", done.stderr, re.MULTILINE)
    return rows, sum(map(float, phases))


def large(run: Run) -> None:
    store, start = run.space.new_store(), time.perf_counter()
    gigabytes = load_from_pipe(run, store)
    seconds = time.perf_counter() - start
    triples, _ = count_afresh(run, "SELECT * { ?s ?p ?o }", store)
    rows: list[list[Cell]] = [
        [Code(query.name), *count_afresh(run, query.file.read_text("utf-8"), store, "--rdfs")]
        for query in read_queries(QUERIES / "universities")
    ]
    caption = (
        f"{triples:,} triples from a pipe load in {figure(seconds)} s, the generator's work"
        f" included, into a store of {figure(store.stat().st_size / 1e9)} GB. Each query is a"
        " `COUNT(*)` with `--rdfs`, and the first of a new process."
    )
    run.report.tables.append(Table("A large graph", caption, ["query", "rows", "ms"], rows))
    what = f"{triples:,} triples, {len(rows)} queries answered, peak of the load"
    run.report.find(goals.LARGE, what, gigabytes, goals.LARGE_MEMORY)
