"""What the benchmark scripts share: running mateq, and printing Markdown tables."""

import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def mateq(*arguments, options=""):
    """Runs one command; returns its JSON object, with its peak resident memory in bytes under "memory"."""
    command = [ROOT / "mateq", *map(str, arguments), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env={**os.environ, "MATEQ_OPTS": options}) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
        process.returncode = 0
    return {**json.loads(output), "memory": usage.ru_maxrss * 1024}


def fastest(*arguments, runs=5):
    """The fastest of several fresh processes."""
    results = [mateq(*arguments) for _ in range(runs)]
    for result in results:
        if "error" in result:
            sys.exit(result["error"])
    return min(results, key=lambda result: result["seconds"])


def table(header, rows):
    """Prints each row as soon as it is measured."""
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def java(*arguments):
    """Runs a class of the benchmark module, which must have been built, and returns what it prints."""
    target = ROOT / "mateq-bench" / "target"
    command = ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow",
               "-cp", f"{target}/classes:{target}/lib/*", *map(str, arguments)]
    launcher = '. "$0"/scripts/jdk.sh && exec "$JAVA_HOME/bin/java" "$@"'
    return subprocess.check_output(["bash", "-c", launcher, ROOT, *command], text=True)


def build():
    """Builds the launcher and the benchmark module, so that no measurement includes that."""
    subprocess.run([ROOT / "mateq", "--version"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run([ROOT / "scripts" / "mvn", "--quiet", "-Dmaven.test.skip", "package"], check=True)
