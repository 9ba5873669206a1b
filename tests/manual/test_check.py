"""Shows that the check passes a true page, and fails each kind of wrong one.

usage: test_check.py BUILD
"""

import sys
import tempfile
import unittest
from pathlib import Path

from check import SOURCE, faults_of
from pages import Page
from references import Tree

TRUE_PAGE = """\
# A `page`, true

[Here](#a-page-true) are `base/heap.h`, `stages/*.c`, `nsp_step` and `main()`.

```console
$ nsparql load travel.nsp \\
    travel.ttl
$ nsparql query 'ASK {
  :Paris :TGV :Dijon }' travel.nsp
true
$ test -t 1 && printf '%s\\n' 'on a terminal' two three last
on ... terminal
...
last
$ (exit 4)
$ echo $?
4
$ read -p 'nsparql> ' -e word && echo "got $word"
nsparql> typed
got typed
```

```turtle examples/data/travel.ttl
:TGV rdfs:subPropertyOf :train .
...
:Calais :Seafrance :Dover .
```

```c
static int twice(int n) { return 2 * n; }
```

```c
int n = twice(21);
```

```c
printf("%d %zu\\n", n, nsp_text_of("abc").length);
```

```output
42 3
```
"""

# What is changed in the true page, and what the check must then say.
MISTAKES = [
    ("\ntrue\n", "\nfalse\n", "but the output is\n    true"),
    ("\ntrue\n", "\n", "but the output is\n    true"),
    ("on ... terminal\n...\n", "on ... terminal\n", "but the output is"),
    ("$ echo $?\n4\n", "", "exit status 4"),
    ("$?\n4\n", "$?\n0\n", "but the output is\n    4"),
    ("$ (exit 4)\n$ echo $?\n4", "$ (exit 4) | cat", "exit status 4"),
    ("nsparql> typed", "nsparql> other", "got other"),
    ("```console\n", "```console\nstray\n", "begins with '$ '"),
    (":Seafrance :Dover", ":Seafrance :Paris", "does not have these lines"),
    ("data/travel.ttl", "data/trips.ttl", "no file examples/data/trips.ttl"),
    ("twice(21)", "twice(21, 0)", "too many arguments"),
    ("twice(21);", "twice(21); exit(3);", "exits with 3"),
    ("twice(21);", 'twice(21); puts("unshown");', "unshown"),
    ("42 3", "42 4", "but the output is\n    42 3"),
    ("(#a-page-true)", "(#a-page)", "no heading #a-page"),
    ("(#a-page-true)", "(gone.md)", "no file gone.md"),
    ("base/heap.h", "index/heap.h", "no file index/heap.h"),
    ("nsp_step", "nsp_stride", "has no nsp_stride"),
    ("main()", "mainly_gone()", "has no mainly_gone"),
]


class CheckTest(unittest.TestCase):
    build = Path(sys.argv[-1]).resolve()
    tree = Tree(SOURCE)

    def check(self, text: str, rewrite: bool = False) -> tuple[list[str], str]:
        """The messages, and the page afterwards."""
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(scratch, "page.md")
            path.write_text(text)
            faults = list(faults_of(Page(path), self.tree, self.build, rewrite))
            return [fault.message for fault in faults], path.read_text()

    def test_a_true_page_passes(self) -> None:
        self.assertEqual(self.check(TRUE_PAGE), ([], TRUE_PAGE))

    def test_each_mistake_is_found(self) -> None:
        for right, wrong, complaint in MISTAKES:
            with self.subTest(wrong):
                page = TRUE_PAGE.replace(right, wrong)
                messages, afterwards = self.check(page)
                self.assertEqual(len(messages), 1, messages)
                self.assertIn(complaint, messages[0])
                self.assertEqual(afterwards, page)

    def test_rewriting_changes_only_wrong_output(self) -> None:
        page = TRUE_PAGE.replace("\ntrue\n", "\nnot\nso\n").replace("$?\n4\n", "$?\n")
        self.assertEqual(self.check(page, rewrite=True), ([], TRUE_PAGE))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
