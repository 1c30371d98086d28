"""Compares the accuracy of mateq, SciPy and SLICOT on Riccati equations: accuracy.py FOLDER...

Each folder holds MAT files whose names begin with care or dare. The measure is the relative error where a file has
the exact X, and otherwise the relative residual, which is evaluated here in extended precision for all three.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg

import slicot
from harness import mateq, table

EPSILON = np.finfo(float).eps


def by_scipy(kind, a, b, q, r, s):
    solve = scipy.linalg.solve_continuous_are if kind == "care" else scipy.linalg.solve_discrete_are
    return solve(a, b, (q + q.T) / 2, r, s=s if s.any() else None)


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
    theirs = [measure(lambda solve=solve: solve(kind, *data)) for solve in (by_scipy, slicot.pencil_riccati)]
    figures = [f"{value:.1e}" if np.isfinite(value) else "fails" for value in [ours, *theirs]]
    verdict = "yes" if ours <= max(min(theirs), 10 * EPSILON) else "NO"
    return [path.stem, len(data[0]), "error" if "X" in file else "residual", *figures, verdict]


if __name__ == "__main__":
    paths = [path for folder in sys.argv[1:] for path in sorted(Path(folder).glob("*.mat"))]
    table(["problem", "n", "measure", "mateq", "SciPy", "SLICOT", "best, or within 10 eps"], map(row, paths))
