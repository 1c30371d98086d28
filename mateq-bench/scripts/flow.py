"""Boundary control and flow feedback: flow.py dirichlet | reactor | decay | saddle [SIZE...]

Only `saddle` reports times.
"""

import sys
import tempfile

import numpy as np
import scipy.io
import scipy.sparse as sp
from harness import build, mateq, table
from scipy.spatial import KDTree

SIZES = [6, 12, 24, 48]

# Benner and Heiland's tables 1 and 2 by case and degree, with their ratios multiplied out; then 3 and 4 by case.
CONVERGENCE = {(1, 1): [1.123e-1, 2.97e-2, 7.51e-3, 1.86e-3], (2, 1): [4.347e-4, 1.607e-4, 4.61e-5, 1.20e-5],
               (1, 2): [3.19e-2, 7.26e-3, 1.34e-3, 2.0e-4], (2, 2): [8.55e-5, 1.45e-5, 2.61e-6, 6.1e-7]}
METHODS = {("lifting", 1): [1.9e-3, 1.2e-5, 1.1e-5], ("robin", 1): [4.0e-3, 7.8e-6, 7.6e-6],
           ("ultraweak", 1): [3.7e-3, 1.1e-5, 1.1e-5], ("robin", 2): [4.6e-3, 1.1e-5, 1.1e-5],
           ("ultraweak", 2): [7.7e-2, 1.1e-4, 1.1e-4]}


def saved(folder, *arguments):
    """The JSON object of a command, and the variables that it writes."""
    result = mateq(*arguments, "-o", f"{folder}/out.mat")
    if "error" in result:
        sys.exit(result["error"])
    return result, scipy.io.loadmat(f"{folder}/out.mat")


def square(case, degree, size):
    return f"dirichlet{case}{'-p2' if degree == 2 else ''}:{size}"


def sampling(mesh, points):
    """The values at the points. The triangles mirror one another, so the nearest centroid is that of the right one."""
    dofs = mesh["triangles"].astype(int) - 1
    corners = mesh["nodes"][dofs[:, :3]]
    owner = KDTree(corners.mean(axis=1)).query(points)[1]
    frames = np.concatenate([corners[owner], np.ones((len(points), 3, 1))], axis=2).transpose(0, 2, 1)
    basis = np.linalg.solve(frames, np.column_stack([points, np.ones(len(points))])[..., None])[..., 0]
    if dofs.shape[1] == 6:
        basis = np.hstack([basis * (2 * basis - 1), 4 * basis * np.roll(basis, -1, axis=1)])
    rows = np.repeat(np.arange(len(points)), dofs.shape[1])
    return sp.csr_matrix((basis.ravel(), (rows, dofs[owner].ravel())), shape=(len(points), len(mesh["nodes"])))


def dirichlet(folder):
    fine = saved(folder, "model", square(1, 2, 96))[1]
    references = {case: saved(folder, "boundary-control", "--model", square(case, 2, 96), "--method", "assignment",
                              "--steps", 120 if case == 3 else 240)[1]["V"] for case in (1, 2, 3)}

    def error(case, degree, size, method, steps):
        model = square(case, degree, size)
        run = saved(folder, "boundary-control", "--model", model, "--method", method, "--steps", steps, "alpha=1e-3")[1]
        reference = references[case][:, ::(references[case].shape[1] - 1) // steps]
        difference = sampling(saved(folder, "model", model)[1], fine["nodes"]) @ run["V"] - reference
        norms = np.sqrt(np.sum(difference * (fine["M"] @ difference), axis=0))
        return np.sum((norms[1:] + norms[:-1]) / 2 * np.diff(run["t"].ravel()))

    table(["error: mateq / paper", *(f"SIZE {size}" for size in SIZES)],
          ([f"case {case}, P{degree}", *(f"{error(case, degree, size, 'lifting', 120 * degree):.3e} / {printed:.2e}"
                                         for size, printed in zip(SIZES, row))]
           for (case, degree), row in CONVERGENCE.items()))
    table(["error: mateq / paper", "case 1", "case 2", "case 3"],
          ([f"`{method}`, P{degree}", *(f"{error(case, degree, 48, method, 120):.2e} / {printed:.1e}"
                                        for case, printed in enumerate(row, 1))]
           for (method, degree), row in METHODS.items()))

    def steps(case, method):
        return mateq("boundary-control", "--model", square(case, 1, 48), "--method", method, "--steps", 120,
                     "alpha=1e-3", "--solver", "gmres-relative")["gmresSteps"]

    table(["GMRES steps a time step", "mateq", "paper"],
          ([f"case {case}, `{method}`", f"{steps(case, method):.1f}", printed]
           for case, method, printed in [(1, "lifting", 41.7), (2, "lifting", 10.6), (2, "robin", 14.2)]))


def reactor(folder):
    def row(number, size):
        common = ["flow", "--model", f"reactor{number}:{size}", "Bc=", "T=", "--gain-only"]
        result, gains = saved(folder, *common, "--tol", 1e-12)
        newton = [mateq(*common, "--method", "newton-adi", f"lambda={weight}").get("iterations", "failed")
                  for weight in (0.01, 1, 100)]
        return [f"`reactor{number}:{size}`", *(f"{np.linalg.norm(gains[name]):.6e}" for name in ("Kz", "Kc")),
                result["iterations"], ", ".join(map(str, newton))]

    table(["model", "norm of Kz", "norm of Kc", "RADI steps", "Newton steps, lambda = 0.01, 1, 100"],
          (row(*case) for case in [(1, 2), (2, 2), (3, 2), (4, 2), (5, 2), (1, 4), (5, 4)]))


def decay(folder):
    def row(model, weight):
        result, run = saved(folder, "flow", "--model", model, f"lambda={weight}", "--gain-only")
        return [f"`{model}`", weight, f"{result['energyClosed'] / result['energyOpen']:.2g}",
                f"{np.linalg.norm(run['y'][-1]) / np.linalg.norm(run['yOpen'][-1]):.2g}",
                f"{run['norm'][-1, 0] / run['normOpen'][-1, 0]:.2g}"]

    table(["closed over open loop", "lambda", "integral of y²", "y at T", "state at T"],
          (row(*case) for case in [("channel:8", 1), ("channel:8", 10000), ("reactor3:2", 100), ("reactor5:2", 100)]))


def saddle(folder, *sizes):
    def row(size):
        common = ["flow", "--model", f"channel:{size}", "T=", "--gain-only"]
        direct, exact = saved(folder, *common)
        iterative, inexact = saved(folder, *common, "--solver", "gmres")
        distance = np.linalg.norm(inexact["K"] - exact["K"]) / np.linalg.norm(exact["K"])
        return [size, f"{exact['K'].shape[1]:,}", f"{iterative['gmresSteps']:.1f}", f"{direct['seconds']:.2f}",
                f"{iterative['seconds']:.1f}", f"{iterative['seconds'] / direct['seconds']:.0f}",
                f"{iterative['residual']:.0e}", f"{distance:.0e}"]

    table(["SIZE", "velocities", "mean GMRES steps", "direct, s", "GMRES, s", "ratio", "residual by GMRES",
           "difference in K"], map(row, sizes or [4, 8, 16, 32]))


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as scratch:
        jobs = {"dirichlet": dirichlet, "reactor": reactor, "decay": decay, "saddle": saddle}
        jobs[sys.argv[1]](scratch, *sys.argv[2:])
