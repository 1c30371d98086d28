"""Compares the accuracy of mateq, SciPy and SLICOT on Riccati equations: accuracy.py FOLDER...

Each folder holds MAT files whose names begin with care or dare. The measure is the relative error where a file has
the exact X, and otherwise the relative residual, which is evaluated here in extended precision for all three.
"""

import ctypes
import sys
import tempfile
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg
from harness import mateq, table

EPSILON = np.finfo(float).eps


def by_scipy(kind, a, b, q, r, s):
    solve = scipy.linalg.solve_continuous_are if kind == "care" else scipy.linalg.solve_discrete_are
    return solve(a, b, (q + q.T) / 2, r, s=s if s.any() else None)


def by_slicot(kind, a, b, q, r, s):
    """SB02OD, the extended pencil method."""
    n, m = b.shape
    order, length = 2 * n + m, 64 * (2 * n + m) + 64
    x, info = np.zeros((n, n), order="F"), np.zeros(1, np.int32)

    def work(size):
        return np.zeros(size)

    letters = ["C" if kind == "care" else "D", "B", "N", "U", "N", "S"]
    values = [n, m, 0, a, n, b, n, q, n, r, m, s, n, work(1), x, n, work(2 * n), work(2 * n), work(2 * n),
              work(order**2), order, work(order**2), order, work(4 * n * n), 2 * n, work(1), work(order),
              work(length), length, work(2 * n)]
    arrays = [v if v is x else np.array(v, np.int32 if isinstance(v, int) else float, order="F") for v in values]
    ctypes.CDLL("libslicot.so.0").sb02od_(
        *(letter.encode() for letter in letters),
        *(array.ctypes.data_as(ctypes.c_void_p) for array in [*arrays, info]),
        *(ctypes.c_size_t(1) for _ in letters))
    if info[0]:
        raise np.linalg.LinAlgError(f"SB02OD returned {info[0]}")
    return x


def by_mateq(kind, path):
    with tempfile.TemporaryDirectory() as folder:
        result = mateq(kind, path, "-o", f"{folder}/x.mat")
        if "error" in result:
            raise ValueError(result["error"])
        return scipy.io.loadmat(f"{folder}/x.mat")["X"]


def residual(kind, *matrices):
    x, a, b, q, r, s = (matrix.astype(np.longdouble) for matrix in matrices)
    if kind == "care":
        linear, coupling, weight = [a.T @ x, x @ a], b.T @ x + s.T, r
    else:
        linear, coupling, weight = [a.T @ x @ a, -x], b.T @ x @ a + s.T, r + b.T @ x @ b
    gain = np.linalg.solve(weight.astype(float), coupling.astype(float)).astype(np.longdouble)
    terms = [*linear, q, -coupling.T @ gain - gain.T @ (coupling - weight @ gain)]
    return float(np.linalg.norm(sum(terms)) / sum(map(np.linalg.norm, terms)))


def row(path):
    kind, file = path.name[:4], scipy.io.loadmat(path)
    data = [file[name].astype(float) for name in "ABQR"]
    data.append(file.get("S", np.zeros(file["B"].shape)).astype(float))

    def measure(solve):
        try:
            x = solve()
            if "X" not in file:
                return residual(kind, x, *data)
            return np.linalg.norm(x - file["X"]) / np.linalg.norm(file["X"])
        except (ValueError, np.linalg.LinAlgError):
            return np.inf

    ours = measure(lambda: by_mateq(kind, path))
    theirs = [measure(lambda solve=solve: solve(kind, *data)) for solve in (by_scipy, by_slicot)]
    figures = [f"{value:.1e}" if np.isfinite(value) else "fails" for value in [ours, *theirs]]
    verdict = "yes" if ours <= max(min(theirs), 10 * EPSILON) else "NO"
    return [path.stem, len(data[0]), "error" if "X" in file else "residual", *figures, verdict]


if __name__ == "__main__":
    paths = [path for folder in sys.argv[1:] for path in sorted(Path(folder).glob("*.mat"))]
    table(["problem", "n", "measure", "mateq", "SciPy", "SLICOT", "best, or within 10 eps"], map(row, paths))
