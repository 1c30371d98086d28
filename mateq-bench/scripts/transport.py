"""Times nare beside SciPy, and h-function at two sizes: transport.py nare|h-function"""

import sys
import tempfile
import time

import numpy as np
import scipy.io
import scipy.linalg

from harness import fastest, mateq, table

ORDER = 1000


def schur_method(a, b, c, d):
    """X from the invariant subspace of the rightmost eigenvalues; the zero one of the queue is not among them."""
    n = len(d)
    _, basis, count = scipy.linalg.schur(np.block([[d, -c], [b, -a]]), sort=lambda real, _: real > 1e-9)
    assert count == n
    return np.linalg.solve(basis[:n, :n].T, basis[n:, :n].T).T


def residual(a, b, c, d, x):
    terms = [x @ c @ x, -x @ d, -a @ x, b]
    return np.linalg.norm(sum(terms)) / sum(map(np.linalg.norm, terms))


def fluid_queue(file):
    mateq("model", f"fluid-queue:{ORDER}", "-o", file)
    return [scipy.io.loadmat(file)[name] for name in "ABCD"]


def scattering(file):
    mateq("model", f"scattering:{ORDER}", "-o", file)
    model, identity = scipy.io.loadmat(file), np.eye(ORDER)
    p, dm, dp, b = model["s"] * model["P"], model["Dm"].T, model["Dp"].T, model["b"]
    return identity - p * dp, (b * identity + p) * dm, b * identity + p * dp, identity - p * dm


def neutron_transport(_):
    """Juang and Lin's equation with c = alpha = 0.5, whose diagonals span six decades."""
    nodes, weights = np.polynomial.legendre.leggauss(ORDER)
    nodes, ones = (nodes + 1) / 2, np.ones(ORDER)
    q = weights / (4 * nodes)
    a, d = np.diag(1 / (0.75 * nodes)) - np.outer(ones, q), np.diag(1 / (0.25 * nodes)) - np.outer(q, ones)
    return a, np.outer(ones, ones), np.outer(q, q), d


def nare(problem, folder):
    file, answer = f"{folder}/problem.mat", f"{folder}/answer.mat"
    blocks = problem(file)
    scipy.io.savemat(file, dict(zip("ABCD", blocks)))
    times = []
    for _ in range(2):
        start = time.perf_counter()
        theirs = schur_method(*blocks)
        times.append(time.perf_counter() - start)
    ours = fastest("nare", file, "-o", answer, runs=2)
    x = scipy.io.loadmat(answer)["X"]
    return [problem.__name__.replace("_", " "), ours["iterations"], f"{ours['seconds']:.2f}", f"{min(times):.2f}",
            f"{min(times) / ours['seconds']:.1f}", f"{residual(*blocks, x):.0e}", f"{residual(*blocks, theirs):.0e}"]


def h_function(albedo, method):
    base, small, large = (fastest("h-function", f"c={albedo}", f"n={n}", "--method", method, runs=2)
                          for n in (10, 10**5, 10**6))
    return [albedo, f"`{method}`", large["iterations"], f"{small['seconds']:.2f}", f"{large['seconds']:.2f}",
            *(f"{(run['memory'] - base['memory']) / 1e6:.0f}" for run in (small, large)), f"{large['residual']:.0e}"]


if __name__ == "__main__":
    if sys.argv[1] == "nare":
        with tempfile.TemporaryDirectory() as scratch:
            table([f"n = {ORDER}", "steps", "mateq, s", "SciPy, s", "ratio", "residual", "SciPy's"],
                  (nare(problem, scratch) for problem in [fluid_queue, scattering, neutron_transport]))
    else:
        table(["c", "method", "steps", "n = 1e5, s", "n = 1e6, s", "n = 1e5, MB", "n = 1e6, MB", "residual"],
              (h_function(*case) for case in [(0.9, "newton-adi"), (1, "shifted-newton-adi"), (1, "rescaled")]))
