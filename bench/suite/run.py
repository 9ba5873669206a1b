"""What every part of the suite is given."""

from collections.abc import Sequence
from dataclasses import dataclass

from peer import Peer
from report import Report
from sizes import Sizes
from workspace import Workspace


@dataclass(frozen=True)
class Run:
    space: Workspace
    sizes: Sizes
    peers: Sequence[Peer]
    report: Report
