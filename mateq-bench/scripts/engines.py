"""Times a back end beside the local solver: engines.py scalapack | opencl"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import scipy.io
from numpy.linalg import norm

from harness import ROOT, fastest, table

ORDER = 1200
RUNS = 2
MPIRUN = "mpirun --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo".split()
# Runs one rank, and leaves its peak resident size in a file named after it.
WATCH = """import os, resource, subprocess, sys
status = subprocess.call(sys.argv[1:])
with open("rank" + os.environ["OMPI_COMM_WORLD_RANK"], "w") as file:
    print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024, file=file)
sys.exit(status)"""


def on_ranks(folder, ranks, *arguments):
    """The JSON object, with the memory of rank 0 and of the last rank. mpirun does not run as root."""
    user = {}
    if os.geteuid() == 0:
        shutil.chown(folder, "nobody")
        user = {"user": "nobody", "extra_groups": [], "env": {**os.environ, "HOME": folder, "XDG_CACHE_HOME": folder}}
    command = [*MPIRUN, "-np", str(ranks), sys.executable, "-c", WATCH, ROOT / "mateq", *arguments]
    output = subprocess.check_output([*command, "--backend", "scalapack", "--json"], cwd=folder, **user)
    memory = [int(Path(folder, f"rank{rank}").read_text()) for rank in range(ranks)]
    return {**json.loads(output), "memory": memory[0], "others": max(memory[1:], default=None)}


def megabytes(size):
    return f"{size / 1e6:.0f}" if size else ""


def bse_rows(folder, kind):
    random = np.random.default_rng(1)
    a, b = random.normal(size=(2, ORDER, ORDER)) / ORDER ** 0.5
    if kind == "complex":
        a, b = np.array([a, b]) + 1j * random.normal(size=(2, ORDER, ORDER)) / ORDER ** 0.5
    file = f"{folder}/{kind}.mat"
    scipy.io.savemat(file, {"A": a + a.conj().T + 10 * np.eye(ORDER), "B": (b + b.T) / 2})
    local = fastest("bse", file, runs=RUNS)
    runs = {"local, 2 threads": local, "local, 1 thread": fastest("bse", file, "--threads", 1, runs=RUNS)}
    for ranks in (1, 2, 4):
        results = [on_ranks(folder, ranks, "bse", file) for _ in range(RUNS)]
        runs[f"-np {ranks}"] = min(results, key=lambda result: result["seconds"])
    for name, run in runs.items():
        yield [kind, name, f"{run['seconds']:.1f}", f"{local['seconds'] / run['seconds']:.2f}",
               megabytes(run["memory"]), megabytes(run.get("others")), f"{run['residual']:.0e}"]


def scalapack(folder):
    table([f"n = {ORDER}", "run", "s", "ratio", "rank 0, MB", "another rank, MB", "residual"],
          (row for kind in ("real", "complex") for row in bse_rows(folder, kind)))


def distance(first, second):
    """Between two solutions L D L', relative to the first."""
    r = np.linalg.qr(np.hstack([first["L"], second["L"]]), mode="r")
    weights = np.r_[np.diag(first["D"]), -np.diag(second["D"])]
    return norm(r * weights @ r.T) / norm(first["D"])


def dre_row(folder, model, horizon):
    problem = ["dre", "--model", model, f"T={horizon}", "--steps", 20]
    leja = fastest(*problem, "--exponential", "leja", "-o", f"{folder}/local.mat", runs=RUNS)["seconds"]
    default = fastest(*problem, runs=RUNS)["seconds"]
    device = fastest(*problem, "--backend", "opencl", "-o", f"{folder}/device.mat", runs=RUNS)["seconds"]
    difference = distance(*(scipy.io.loadmat(f"{folder}/{name}.mat") for name in ("local", "device")))
    return [f"`{model}`", horizon, f"{default:.2f}", f"{leja:.2f}", f"{device:.2f}", f"{leja / device:.2f}",
            f"{difference:.0e}"]


def opencl(folder):
    cases = [("heat2d:25", 0.1), ("heat2d:100", 0.1), ("heat2d:200", 0.01), ("convection2d:100", 0.01)]
    table(["model", "T", "local, s", "local Leja, s", "OpenCL, s", "ratio", "difference in X"],
          (dre_row(folder, *case) for case in cases))


if __name__ == "__main__":
    engine = {"scalapack": scalapack, "opencl": opencl}.get(sys.argv[-1]) or sys.exit(__doc__)
    # The launcher rebuilds what is stale, so only a back end that is absent needs installing.
    if not (ROOT / "backends" / sys.argv[-1]).exists():
        subprocess.run([ROOT / "scripts" / "install-backend", sys.argv[-1]], check=True)
    subprocess.run([ROOT / "mateq", "--version", "--backend", sys.argv[-1]], capture_output=True)
    with tempfile.TemporaryDirectory() as scratch:
        engine(scratch)
