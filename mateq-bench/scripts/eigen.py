"""Times a structured eigensolver beside its peer: eigen.py bse | hamiltonian | flatten [VERTICES_A_SIDE]"""

import ctypes
import json
import resource
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse as sp
from numpy.linalg import norm
from scipy.sparse.linalg import eigsh

import peers
from harness import build, fastest, java, mateq, table


def times(ours, theirs):
    return [f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.1f}"]


def cold_and_warm(command, file, theirs):
    """The best of five fresh processes, and of five solves in one that has made three."""
    java("org.openjdk.jmh.Main", "EigenBenchmark", "-p", f"file={file}", "-rf", "json", "-rff", f"{file}.json")
    warm = min(json.loads(Path(f"{file}.json").read_text())[0]["primaryMetric"]["rawData"][0])
    return [["fresh", *times(fastest(command, file)["seconds"], theirs)], ["warm", *times(warm, theirs)]]


def solved(command, file):
    """The problem and mateq's answer, for checks that do not rest on mateq's own."""
    mateq(command, file, "-o", f"{file}.out.mat")
    return scipy.io.loadmat(file), scipy.io.loadmat(f"{file}.out.mat")


def bse(file):
    rows = cold_and_warm("bse", file, peers.bethe_salpeter(1000, file)[0])
    problem, answer = solved("bse", file)
    a, b, x1, x2, values = problem["A"], problem["B"], answer["X1"], answer["X2"], answer["lambda"].ravel()
    h = np.block([[a, b], [-b.conj(), -a.conj()]])
    right = np.block([[x1, x2.conj()], [x2, x1.conj()]])
    left = np.block([[x1, -x2.conj()], [-x2, x1.conj()]]).conj().T
    residual = norm(left @ h @ right - np.diag(np.r_[values, -values])) / norm(h)
    biorthogonality = norm(left @ right - np.eye(len(h))) / len(h) ** 0.5
    table(["process", "mateq, s", "zhegvd, s", "ratio", "residual", "biorthogonality"],
          [[*row, f"{residual:.0e}", f"{biorthogonality:.0e}"] for row in rows])


def mb03xd(h):
    """SLICOT's eigenvalues, one of each pair, and its time."""
    n = len(h) // 2
    a, qg = np.asfortranarray(h[:n, :n]), np.zeros((n, n + 1), order="F")
    qg[:, :n] += np.tril(h[n:, :n])
    qg[:, 1:] += np.triu(h[:n, n:])
    t, real, imaginary, scale, work = np.zeros(n * n), np.zeros(n), np.zeros(n), np.zeros(n), np.zeros(10 * n * n)
    unused, low, info = np.zeros(1), np.zeros(1, np.intc), np.zeros(1, np.intc)
    arguments = [n, a, n, qg, n, t, n, *[unused, 1] * 4, real, imaginary, low, scale, work, len(work), info]
    arrays = [np.array([x], np.intc) if isinstance(x, int) else x for x in arguments]
    routine = ctypes.CDLL("libslicot.so.0").mb03xd_
    start = time.perf_counter()
    routine(b"N", b"E", b"N", b"N", *(ctypes.c_void_p(x.ctypes.data) for x in arrays), *[ctypes.c_size_t(1)] * 4)
    seconds = time.perf_counter() - start
    if info[0]:
        sys.exit(f"MB03XD failed with INFO = {info[0]}")
    return seconds, real + 1j * imaginary


def hamiltonian(file):
    mateq("model", "hamiltonian:500", "-o", file)
    problem, answer = solved("hamiltonian-eig", file)
    seconds, values = min((mb03xd(problem["H"]) for _ in range(5)), key=lambda run: run[0])
    difference = abs(values[None, :] - answer["lambda"]).min(axis=0).max()
    table(["process", "mateq, s", "MB03XD, s", "ratio", "largest difference"],
          [[*row, f"{difference:.0e}"] for row in cold_and_warm("hamiltonian-eig", file, seconds)])


def conformal_pencil(vertices, triangles):
    """The Hermitian K - iS and the marks of the boundary, for a mesh without holes."""
    n = len(vertices)
    tails, heads, apexes = (np.roll(triangles, -k, axis=1).ravel() for k in range(3))
    first, second = vertices[tails] - vertices[apexes], vertices[heads] - vertices[apexes]
    cotangents = (first * second).sum(axis=1) / norm(np.cross(first, second), axis=1)
    weights = sp.csc_matrix((cotangents / 2, (tails, heads)), (n, n))
    weights = weights + weights.T
    edges = sp.csc_matrix((np.ones(len(tails)), (tails, heads)), (n, n))
    boundary = edges - edges.T
    laplacian = sp.diags(np.asarray(weights.sum(axis=1)).ravel()) - weights
    return (laplacian + 0.5j * boundary).tocsc(), np.asarray(abs(boundary).sum(axis=1)).ravel() / 2


def flatten(file, side=1000):
    mateq("model", f"saddle:{int(side) - 1}", "-o", file)
    ours, mesh = fastest("flatten", file, runs=2), scipy.io.loadmat(file)
    energy, marks = conformal_pencil(mesh["V"], mesh["F"].astype(int) - 1)
    start = time.perf_counter()
    values, _ = eigsh(energy, 2, sp.diags(marks + 0j).tocsc(), sigma=-1e-3 / marks.sum(), tol=1e-12)
    seconds = time.perf_counter() - start
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    table(["vertices", "mateq, s", "eigsh, s", "ratio", "mateq, GB", "eigsh, GB", "lambda", "eigsh's"],
          [[len(marks), *times(ours["seconds"], seconds), f"{ours['memory'] / 1e9:.1f}", f"{memory / 1e9:.1f}",
            f"{ours['outputs']['lambda']['real'][0][0]:.4e}", f"{max(values):.4e}"]])


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as folder:
        case = {"bse": bse, "hamiltonian": hamiltonian, "flatten": flatten}[sys.argv[1]]
        case(f"{folder}/problem.mat", *sys.argv[2:])
