"""What the figures were measured on."""

import os
import platform
import re
from pathlib import Path

from workspace import CORES, output_of


def setting_in(file: Path, name: str) -> str:
    """The value on the first line `name: value` or `name=value`, or "" if there is none."""
    text = file.read_text(errors="replace") if file.exists() else ""
    found = re.search(rf'^{name}\s*[:=][ "]*([^"\n]*)', text, re.MULTILINE)
    return found[1] if found else ""


def describe(build: Path) -> dict[str, str]:
    processor = setting_in(Path("/proc/cpuinfo"), "model name") or platform.machine()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    compiler = setting_in(build / "CMakeCache.txt", r"CMAKE_C_COMPILER:\w+") or "cc"
    return {
        "processor": f"{processor}, {CORES} cores",
        "memory": f"{memory / 2**30:.0f} GiB",
        "system": setting_in(Path("/etc/os-release"), "PRETTY_NAME") or platform.system(),
        "compiler": output_of(compiler, "--version").partition("\n")[0],
        "build": setting_in(build / "CMakeCache.txt", "CMAKE_BUILD_TYPE:STRING"),
        "nsparql": output_of(build / "nsparql", "--version").split()[1],
    }
