"""Times the sparse solvers: sparse.py rail DATA [ORDER...] | factor DATA | scale

DATA is the folder of public benchmark data. The factorizations' peers need gcc and Debian's libsuitesparse-dev.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import scipy.io
import scipy.sparse as sp

import peers
from harness import build, fastest, java, mateq, table

# CHOLMOD's own four threads slow it down on few cores, so each peer gets the better of these.
PEER_THREADS = [{"OMP_THREAD_LIMIT": "1"}, {"OMP_THREAD_LIMIT": "1", "OPENBLAS_NUM_THREADS": "1"}]


def rail(folder, data, *orders):
    def row(order, equation):
        file = f"{folder}/rail.mat"
        seconds, residual = peers.rail(equation, f"{data}/rail/rail_{order}.mat", file)
        ours = fastest(equation, file)
        return [order, f"`{equation}`", ours["iterations"], f"{ours['seconds']:.2f}", f"{seconds:.1f}",
                f"{seconds / ours['seconds']:.1f}", f"{ours['residual']:.0e}", f"{residual:.0e}"]

    table(["n", "equation", "steps", "mateq, s", "peer, s", "ratio", "residual", "peer's"],
          (row(order, equation) for order in orders or ["20209", "79841"] for equation in ["lyap", "care"]))


def matrices(folder, data):
    """Each is a shifted matrix as ADI would factor it, with the peer that suits it."""
    steel = scipy.io.loadmat(f"{data}/rail/rail_79841.mat")
    yield "rail", "cholmod", steel["E"] - steel["A"]
    for model in ["heat2d:500", "heat3d:40", "convection2d:500", "convection3d:30"]:
        mateq("model", model, "-o", f"{folder}/model.mat")
        a = scipy.io.loadmat(f"{folder}/model.mat")["A"]
        yield model, "cholmod" if model.startswith("heat") else "umfpack", sp.identity(a.shape[0]) - a
    a, m, g = (scipy.io.mmread(f"{data}/flow/karman_{name}.mtx") for name in ["re500_A", "M", "G"])
    yield "Karman flow", "umfpack", sp.bmat([[a - m, g], [g.T, None]])
    cavity = scipy.io.loadmat(f"{data}/flow/drivencavity_3042.mat")
    divergence = cavity["J"][1:]
    yield "driven cavity", "umfpack", sp.bmat([[cavity["A"] + cavity["M"], divergence.T], [divergence, None]])


def factor(folder, data):
    program, file = f"{folder}/suitesparse", f"{folder}/A.mtx"
    source = Path(__file__).with_name("suitesparse.c")
    subprocess.run(["gcc", "-O2", source, "-o", program, "-lcholmod", "-lumfpack", "-lm"], check=True)

    def row(name, other, matrix):
        scipy.io.mmwrite(file, matrix, symmetry="general", precision=17)
        runs = [subprocess.check_output([program, other, file], text=True, env={**os.environ, **threads}).split()
                for threads in PEER_THREADS]
        theirs = [min(map(float, phase)) for phase in zip(*runs)]
        times = java("-Xms2g", "-XX:+UseTransparentHugePages", "org.mateq.bench.FactorizationTimes", file)
        ours = map(float, times.split())
        return [name, matrix.shape[0], other.upper(), *(f"{1e3 * a:.1f} / {1e3 * b:.1f}" for a, b in zip(ours, theirs))]

    table(["ms: mateq / peer", "n", "peer", "analysis", "factorization", "solve, 8 columns"],
          (row(*case) for case in matrices(folder, data)))


def scale(_):
    def row(side):
        result = mateq("care", "--model", f"heat2d:{side}")
        return [f"{side**2:,}", result["iterations"], result["outputs"]["Z"]["columns"], f"{result['seconds']:.1f}",
                f"{result['memory'] / 1e9:.2f}", f"{result['residual']:.0e}"]

    table(["states", "steps", "columns of Z", "seconds", "peak resident GB", "residual"], map(row, [100, 316, 1000]))


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as scratch:
        {"rail": rail, "factor": factor, "scale": scale}[sys.argv[1]](scratch, *sys.argv[2:])
