"""Times galerkin and sweep: parametric.py ranks | galerkin | sweep"""

import sys
import tempfile
import time

import numpy as np
from harness import build, fastest, java, mateq, table
from scipy import io
from scipy.sparse.linalg import splu

LARGE = ["terms=20", "degree=4"]
PEERS = "org.mateq.bench.ParametricPeers"
HEAP_BELOW_U = "-Xmx320m"


def rank(model, method, change, paper, *settings):
    """The paper's stopping rule. U would take 337 MB."""
    ours = mateq("galerkin", "--model", f"diffusion-{model}:63", *LARGE, "--method", method, "--stop", "change",
                 "--tol", change, *settings, options=HEAP_BELOW_U)
    if "error" in ours:
        sys.exit(ours["error"])
    return [model, f"`{' '.join([method, *settings])}`", change, ours["rank"], paper, f"{ours['residual']:.0e}",
            f"{ours['seconds']:.1f}"]


def against_cg(folder, model, tolerance):
    answer = f"{folder}/answer.mat"
    ours = fastest("galerkin", "--model", f"diffusion-{model}:63", *LARGE, "--tol", tolerance, "-o", answer, runs=2)
    seconds, steps, mean, deviation = map(float, java(
        "-Xms6g", "-Xmx6g", "-XX:+UseTransparentHugePages", PEERS, f"diffusion-{model}", 63, tolerance).split())
    data = io.loadmat(answer)
    centre = 3969 // 2
    difference = max(abs(data["mean"][centre, 0] / mean - 1), abs(data["variance"][centre, 0] ** 0.5 / deviation - 1))
    return [model, tolerance, ours["rank"], f"{ours['seconds']:.1f}", f"{ours['memory'] / 1e6:.0f}",
            f"{seconds:.1f} ({steps:.0f})", f"{seconds / ours['seconds']:.1f}", f"{difference:.0e}"]


def superlu(data, parameters):
    """Twice as fast as by default: the rows of the solid change places with their velocities', and nothing pivots."""
    place = np.arange(len(data["b"]))
    solid = place[(data["A0"].diagonal() == 0) & (place % 5 >= 3)]
    place[solid], place[solid - 2] = solid - 2, solid
    start = time.perf_counter()
    a = data["A0"] + sum(value * data[f"A{i + 1}"] for i, value in enumerate(parameters))
    factors = splu(a[place].tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    x = factors.solve(data["b"][:, 0])
    return time.perf_counter() - start, a, x


def sweeps(folder):
    problem, answer = f"{folder}/jetty.mat", f"{folder}/answer.mat"
    mateq("model", "jetty:16", "-o", problem)
    data = io.loadmat(problem)
    b = data["b"][:, 0]
    own = float(java("-Xms2g", PEERS, "jetty", 16))
    direct = {}
    for method in ["restarted-gmres", "gmres", "chebyshev", "bicgstab", "reduced-basis"]:
        ours = fastest("sweep", problem, "--grid", 20, "--method", method, "-o", answer, runs=1)
        found = io.loadmat(answer)
        direct = direct or {j: superlu(data, found["P"][j]) for j in [0, 19, 4210, 7980, 7999]}
        scipy = min(seconds for seconds, _, _ in direct.values())
        columns = {j: found["U"] @ found["V"][j] for j in direct}
        residual = max(np.linalg.norm(a @ columns[j] - b) for j, (_, a, _) in direct.items()) / np.linalg.norm(b)
        error = max(np.linalg.norm(columns[j] - x) / np.linalg.norm(x) for j, (_, _, x) in direct.items())
        yield [f"`{method}`", f"{ours['seconds']:.1f}", ours["iterations"], ours["rank"], f"{residual:.0e}",
               f"{error:.0e}", f"{8000 * scipy / ours['seconds']:.0f}", f"{8000 * own / ours['seconds']:.0f}"]


if __name__ == "__main__":
    build()
    tenth = ["--update-interval", "10"]
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1] == "ranks":
            table(["model", "method", "change", "rank", "paper's", "residual", "s"], (rank(*case) for case in [
                ("fast", "reduced-stage-p", "1e-6", 30.1), ("fast", "reduced-stage-p", "1e-7", 41.4),
                ("fast", "reduced-stage-p", "1e-8", 61.3), ("fast", "reduced-stage-p", "1e-9", 91.6),
                ("exp1", "reduced-stage-p", "1e-7", 152.9, *tenth), ("fast", "pgd-update", "1e-6", 43.7, *tenth),
                ("fast", "gauss-seidel", "1e-6", 49.0, *tenth, "--overlap", "0"), ("fast", "greedy", "1e-6", 44.8)]))
        elif sys.argv[1] == "galerkin":
            cases = [("fast", "1e-5"), ("fast", "1e-8"), ("exp1", "1e-4"), ("exp1", "1e-6")]
            table(["model", "residual", "rank", "mateq, s", "peak MB", "full CG, s (steps)", "ratio", "difference"],
                  (against_cg(scratch, *case) for case in cases))
        else:
            table(["method", "s", "iterations", "rank", "residual", "error", "ratio to SuperLU", "to our LU"],
                  sweeps(scratch))
