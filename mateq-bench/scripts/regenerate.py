"""Measures the tables of docs/benchmarks.md again: regenerate.py DATA [WORD...]

A comment such as <!-- sparse.py scale --> names the command whose tables follow it. With words, only the commands that
contain one of them are run. The page is saved after each, so a run that is cut short keeps what it measured.
"""

import re
import subprocess
import sys
from pathlib import Path

from harness import ROOT, build

PAGE = ROOT / "docs" / "benchmarks.md"
MARKER = re.compile(r"^<!-- (\w+\.py.*) -->$", re.MULTILINE)
TABLE = re.compile(r"(?:^\|.*\n)+", re.MULTILINE)


def measure(command, data):
    script, *words = command.split()
    arguments = [data + word[len("DATA"):] if word.startswith("DATA") else word for word in words]
    output = subprocess.check_output([sys.executable, Path(__file__).with_name(script), *arguments], text=True)
    return TABLE.findall(output)


def replace(command, tables):
    parts = MARKER.split(PAGE.read_text())
    section = parts.index(command) + 1
    if len(TABLE.findall(parts[section])) != len(tables):
        sys.exit(f"{command} gave {len(tables)} tables, but the page has another number after its comment")
    fresh = iter(tables)
    parts[section] = TABLE.sub(lambda _: next(fresh), parts[section])
    PAGE.write_text("".join(f"<!-- {part} -->" if index % 2 else part for index, part in enumerate(parts)))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build()
    failed = []
    for command in MARKER.findall(PAGE.read_text()):
        if not sys.argv[2:] or any(word in command for word in sys.argv[2:]):
            print(command, flush=True)
            try:
                replace(command, measure(command, sys.argv[1]))
            except subprocess.CalledProcessError:
                failed.append(command)
    sys.exit("these failed, and their tables are as before: " + "; ".join(failed) if failed else 0)
