"""The known kinds of difference, which docs/conformance.md settles.

A kind is guessed from the text of a shrunk query, so a new fault can hide in one: read the cases.
"""

import re

UNKNOWN = "UNKNOWN"

# The peer, the kind, and a pattern that the query has. The first that fits counts.
KINDS: list[tuple[str, str, str]] = [
    ("both", "ill-typed literal", r'"x"\^\^xsd:integer'),
    ("both", "spaces in a cast", r'xsd:\w+\(" 1"'),
    ("both", "REPLACE of an empty match", r'REPLACE\(.*, "(b\*)?"'),
    ("both", "SUBSTR", r"SUBSTR"),
    ("both", "< on language tags", r"@\w+ (<|>=) .*@"),
    ("both", "aggregate of no rows", r"^SELECT \(.*VALUES \( \?k \?v \) \{ +\}"),
    ("both", "difference of date-times", r"dateTime - .*dateTime"),
    ("both", "BIND or MINUS in EXISTS", r"EXISTS \{.*(BIND|MINUS)"),
    ("Jena", "error in an expression", r"\((IF|REGEX|REPLACE|HOURS|MINUTES|SECONDS|TIMEZONE|TZ)\("),
    ("Jena", "type of a result", r'(ABS|CEIL|FLOOR|ROUND|SUM).*xsd:int\b'),
    ("Jena", "repeated FROM", r"(FROM (NAMED )?\S+) .*\1 "),
    ("Jena", "+ on strings", r'" \+ "'),
    ("Oxigraph", "GROUP_CONCAT of other than strings", r"GROUP_CONCAT"),
    ("Oxigraph", "literal rewritten", r"xsd:int\b|(STR|sameTerm)\(.*\de\d"),
    ("Oxigraph", "truth of a tagged string", r'(!|IF\()"[^"]*"@|@\w+ (&&|\|\|)|(&&|\|\|) \S+@'),
    ("Oxigraph", "< on booleans or NaN", r"(true|false) (<|>=) (true|false)|(?=.*NaN).* (<|>=) "),
    ("Oxigraph", "arithmetic", r"ROUND\(-1.5e0|\(0 [*/] -?\d\.\d |\.\d \* 0 "),
    ("Oxigraph", "merge of FROM", r"FROM .*FROM "),
    ("both", "path of length zero", r"[\w)][*?]"),
    ("Oxigraph", "duplicates of a path", r"[^|]\|[^|]"),
    ("Oxigraph", "duplicates of a negated set", r"![(^\w:]\S*:"),
    ("Oxigraph", "GRAPH", r"GRAPH"),
    ("Oxigraph", "< of a term and itself", r"(\?\w+) < \1"),
    ("Oxigraph", "aggregate of no rows", r"SELECT (DISTINCT )?\(COUNT"),
    ("Oxigraph", "scope of a filter", r"(?=.*FILTER).*(\{ SELECT|\} VALUES)"),
    ("Jena", "predicate that is no IRI", r"\S+ \?\w+ \S+ \."),
]


def kind_of(peer: str, query: str) -> str:
    for who, kind, sign in KINDS:
        if who in (peer, "both") and re.search(sign, query):
            return kind
    return UNKNOWN
