"""Times the dense solvers beside SLICOT: dense.py fresh | warm | memory"""

import json
import statistics
import sys
import tempfile
import time
from pathlib import Path

import peers
from harness import build, fastest, java, mateq, table

EQUATIONS = ["lyap", "care", "dare"]


def fresh(file, equation):
    (seconds, residual), ours = peers.dense(equation, 1000, file), fastest(equation, file)
    return [f"`{equation}`", f"{ours['seconds']:.2f}", f"{seconds:.2f}", f"{seconds / ours['seconds']:.1f}",
            f"{ours['residual']:.0e}", f"{residual:.0e}"]


def warm(file, equation, order):
    theirs = peers.dense(equation, order, file)[0]
    java("org.openjdk.jmh.Main", "DenseBenchmark", "-p", f"equation={equation}", "-p", f"file={file}",
         "-rf", "json", "-rff", f"{file}.json")
    ours = json.loads(Path(f"{file}.json").read_text())[0]["primaryMetric"]["score"]
    return f"{ours * 1e3:.3g} / {theirs * 1e3:.3g} ({theirs / ours:.1f})"


def memory(file, order):
    mateq("model", f"random:{order}", "-o", file)
    doubles = 8 * order**2
    limited = mateq("care", file, options=f"-Xms32m -Xmx{25 * doubles + 2**20}")
    peak = mateq("care", file)["memory"]
    beyond_java = peak - mateq("care", "--model", "integrators")["memory"]
    return [order, limited.get("error", "solved"), f"{peak / 1e6:.0f}", f"{beyond_java / doubles:.1f}"]


def start_up():
    start = time.perf_counter()
    mateq("care", "A=[0 1; 0 0]", "B=[0; 1]", "Q=1")
    return time.perf_counter() - start


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as folder:
        problem, orders = f"{folder}/problem.mat", [5, 12, 50, 200]
        if sys.argv[1] == "fresh":
            table(["n = 1000", "mateq, s", "SLICOT, s", "ratio", "residual", "SLICOT's"],
                  (fresh(problem, equation) for equation in EQUATIONS))
        elif sys.argv[1] == "warm":
            table(["ms: mateq / SLICOT (ratio)", *(f"n = {order}" for order in orders)],
                  ([f"`{equation}`", *(warm(problem, equation, n) for n in orders)] for equation in EQUATIONS))
        else:
            table(["n", "in a heap of 25 n² doubles", "peak resident MB", "beyond a 2 x 2 solve, in n² doubles"],
                  (memory(problem, order) for order in [1000, 2000, 3000]))
            table(["a 2 x 2 `care`, whole process, s"], [[f"{statistics.median(start_up() for _ in range(9)):.2f}"]])
