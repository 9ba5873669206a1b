"""The targets. Each is a ratio within one run, but for the last."""

from report import Goal, at_least, at_most

FLOOR_WARM, FLOOR_FIRST = at_most(5), at_most(10)
FLOOR = Goal(
    "each WordNet path that has a floor, on one thread, also on 20 copies",
    "within 5× of the floor; within 10× as the first query of a new process",
)

JENA_MEAN = at_least(50)
JENA = Goal("WordNet paths against Jena", "geometric mean 50× faster")

UNIVERSITIES_MEAN, UNIVERSITIES_WORST = at_most(1.5), at_most(5)
UNIVERSITIES = Goal(
    "`--rdfs` against our own time on the closure: universities, 5 million triples or more",
    "geometric mean at most 1.5×, no query over 5×; from a newly opened store too",
)

POWERGEN_MEAN = at_most(2)
POWERGEN = Goal("the same on PoweRGen schemas of 1,000 classes", "geometric mean at most 2×")

VIRTUOSO_MEAN = at_least(3)
VIRTUOSO = Goal(
    "LUBM queries with `--rdfs`, against Virtuoso holding the closure",
    "geometric mean 3× faster, for `COUNT(*)` and less its HTTP overhead",
)

LOADING_GAIN = at_least(4)
LOADING = Goal("N-Triples to a finished store", "4× faster than `rapper -c` only parses the file")

THREADS_GAIN = at_least(1.6)
THREADS = Goal("all-pairs paths and loading, two threads against one", "1.6× faster")

EDITS_GROWTH = at_most(2)
EDITS = Goal(
    "inserting or deleting one triple, a schema triple included",
    "at most 2× as long on 10 million triples as on 100,000",
)

PENDING_COST = at_most(1.5)
PENDING = Goal("the standard queries, with 1% of a store changed and not merged", "at most 1.5×")

LARGE_MEMORY = at_most(12, " GB")
LARGE = Goal(
    "100 million triples", "load within 12 GB of memory, then answer the LUBM queries with `--rdfs`"
)

ALL = (FLOOR, JENA, UNIVERSITIES, POWERGEN, VIRTUOSO, LOADING, THREADS, EDITS, PENDING, LARGE)
