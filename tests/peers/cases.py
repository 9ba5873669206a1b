"""Seeded random cases: graph patterns from the C generator, and queries about values."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

XSD = "http://www.w3.org/2001/XMLSchema#"
PROLOGUE = f"""PREFIX : <http://example.org/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xsd: <{XSD}>
"""


class Case(NamedTuple):
    """Both the data, lines of TriG, and the query come after PROLOGUE."""

    data: tuple[str, ...]
    query: str


def pattern_cases(build: Path, first: int, count: int) -> Iterator[Case]:
    command = [str(build / "tests/peers_generate"), str(first), str(count)]
    for line in subprocess.check_output(command).splitlines():
        data, query = json.loads(line)
        statements = (s for s in data.splitlines() if not s.startswith("@prefix"))
        yield Case(tuple(statements), query.splitlines()[-1])


# The first four families are each in strictly rising order.
NUMBERS = ["-7", "-2.5", "-1.5e0", "0", '"0.5"^^xsd:float', "1", "2.5", '"3"^^xsd:int', "1e2"]
STRINGS = ['""', '" 1"', '"1"', '"1.5"', '"Ab"', '"a b"', '"abc"', '"b"', '"true"', '"ß😀é"']
TIMES = [
    f'"{time}"^^xsd:dateTime'
    for time in ("1999-12-31T23:59:59.5Z", "2000-01-01T09:00:00+05:30", "2000-01-01T00:00:00-08:00")
]
BOOLEANS = ["false", "true"]
TAGGED = ['"abc"@en', '"b"@en', '"b"@fr']
OTHERS = [":t0", '"x"^^:t0', '"x"^^xsd:integer', '"NaN"^^xsd:double', '"INF"^^xsd:double']
TERMS = NUMBERS + STRINGS + TIMES + BOOLEANS + TAGGED + OTHERS
OPERANDS = {
    "n": NUMBERS,
    "i": ["-1", "0", "1", "2", "5"],
    "s": STRINGS + TAGGED,
    "t": TIMES,
    "b": BOOLEANS,
    "r": ['"b"', '"^a"', '"(a|b)+"', '"."', '"[A-Z]"', '"b*"', '"("'],
    "a": TERMS,
}

# For the letters of their operands, the forms of expression.
FORMS = {
    "n": "ABS({});CEIL({});FLOOR({});ROUND({});-({})",
    "nn": "{} + {};{} - {};{} * {};{} / {};{} < {};{} >= {};{} = {}",
    "s": "STRLEN({});UCASE({});LCASE({});ENCODE_FOR_URI({});MD5({});SHA256({});"
    'STRLANG({}, "en");STRDT({}, :t0);LANGMATCHES(LANG({}), "*")',
    "ss": "CONCAT({}, {});CONTAINS({}, {});STRSTARTS({}, {});STRENDS({}, {});"
    "STRBEFORE({}, {});STRAFTER({}, {});{} < {}",
    "si": "SUBSTR({}, {})",
    "sii": "SUBSTR({}, {}, {})",
    "sr": 'REGEX({}, {});REGEX({}, {}, "i");REPLACE({}, {}, "[$0]")',
    "t": "YEAR({});MONTH({});DAY({});HOURS({});MINUTES({});SECONDS({});TIMEZONE({});TZ({})",
    "tt": "{} < {};{} = {}",
    "bb": "{} && {};{} || {};{} < {}",
    "a": "STR({});LANG({});DATATYPE({});isNumeric({});isLiteral({});!{};IF({}, 1, 2);"
    "xsd:integer({});xsd:decimal({});xsd:double({});xsd:float({});xsd:boolean({});"
    "xsd:string({});xsd:dateTime({})",
    "aa": "{} = {};{} != {};sameTerm({}, {})",
    "aaa": "{} IN ({}, {});{} NOT IN ({}, {})",
}


def expression_query(random: Random) -> str:
    letters, form = random.choice([(k, f) for k, forms in FORMS.items() for f in forms.split(";")])
    operands = (random.choice(OPERANDS[k] if random.random() < 0.85 else TERMS) for k in letters)
    return f"SELECT ({form.format(*operands)} AS ?r) {{ }}"


def table(random: Random, terms: list[str]) -> str:
    count = random.randrange(7)
    rows = (f"( :t{random.randrange(3)} {random.choice(terms)} )" for _ in range(count))
    return f"{{ VALUES ( ?k ?v ) {{ {' '.join(rows)} }} }}"


def aggregate_query(random: Random) -> str:
    name = random.choice(["COUNT", "SUM", "AVG", "MIN", "MAX", "GROUP_CONCAT"])
    call = f"{name}({random.choice(['', 'DISTINCT '])}?v)"
    if name == "GROUP_CONCAT":  # whose order is free
        call = f"STRLEN({call})"
    rows = table(random, random.choice([NUMBERS, NUMBERS, STRINGS, TIMES]) + ["UNDEF"])
    grouping = random.choice(["", " GROUP BY ?k", " GROUP BY ?k HAVING (COUNT(*) > 1)"])
    return f"SELECT {'?k ' if grouping else ''}({call} AS ?r) {rows}{grouping}"


def order_query(random: Random) -> str:
    rows = table(random, random.choice([NUMBERS, STRINGS, TIMES, BOOLEANS]) + ["UNDEF", ":t0"])
    keys = " ".join(f"{random.choice(['ASC', 'DESC'])}(?{v})" for v in random.sample("kv", 2))
    cut = random.choice(["", " LIMIT 2", " OFFSET 1 LIMIT 3"])
    return f"SELECT {random.choice(['', 'DISTINCT '])}* {rows} ORDER BY {keys}{cut}"


def value_cases(first: int, count: int) -> Iterator[Case]:
    for seed in range(first, first + count):
        random = Random(seed)
        (make,) = random.choices([expression_query, aggregate_query, order_query], [8, 1, 1])
        yield Case((), make(random))
