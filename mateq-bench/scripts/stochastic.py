"""Times the stochastic and bilinear solvers: stochastic.py DATA [riccati] [refusals] [rail] [heat]

DATA is the folder of public benchmark data. Without further arguments every part runs.
"""

import sys
import tempfile
import time

import numpy as np
from harness import build, fastest, mateq, table
from scipy import io, linalg, sparse


def dense(matrix):
    return matrix.toarray() if sparse.issparse(matrix) else matrix


def fixed_point(file, solve):
    """What a SciPy user writes: a Riccati solve a step, with the noise terms frozen, until X changes by 1e-11."""
    data = {name: dense(value) for name, value in io.loadmat(file).items()}
    a, b, q = data["A"], data["B"], data["Q"]
    noises = [(data[f"A{i}"], data[f"B{i}"]) for i in range(1, 10) if f"A{i}" in data]
    start = time.perf_counter()
    x = np.zeros_like(a)
    for step in range(1, 1000):
        qx = q + sum(ai.T @ x @ ai for ai, _ in noises)
        sx = sum(ai.T @ x @ bi for ai, bi in noises)
        rx = np.eye(b.shape[1]) + sum(bi.T @ x @ bi for _, bi in noises)
        last, x = x, solve(a, b, (qx + qx.T) / 2, (rx + rx.T) / 2, s=sx)
        if linalg.norm(x - last) <= 1e-11 * linalg.norm(x):
            return x, step, time.perf_counter() - start
    sys.exit("the SciPy loop did not converge")


def riccati(folder, command, model, solve):
    problem, answer = f"{folder}/problem.mat", f"{folder}/answer.mat"
    mateq("model", model, "-o", problem)
    ours = fastest(command, problem, "-o", answer, runs=3)
    x, steps, seconds = fixed_point(problem, solve)
    difference = linalg.norm(io.loadmat(answer)["X"] - x) / linalg.norm(x)
    return [f"`{command} --model {model}`", f"{ours['seconds']:.2f}", f"{seconds:.1f} ({steps})",
            f"{seconds / ours['seconds']:.1f}", f"{ours['residual']:.0e}", f"{difference:.0e}"]


def refusal(line):
    start = time.perf_counter()
    error = mateq(*line.split())["error"]
    return [f"`{line}`", f"{time.perf_counter() - start:.1f}", error.split(": ")[1]]


def rail(folder, data, strength):
    """The bilinear steel profile, with its N terms multiplied by the strength; the residual is formed here."""
    parts = io.loadmat(f"{data}/rail/ODE_unit_matrices_1357.mat")
    r, g = 1 / (7620 * 654), 7.0164
    a, e = -r * (26.4 * parts["S"] + g * parts["M_GAMMA_6"]), parts["M"]
    b = r * np.hstack([(g if k == 6 else 0.02) * dense(parts[f"B_{k}"]).T for k in range(7)])
    terms = {f"N{k + 1}": -r * strength * parts[f"M_GAMMA_{k}"] for k in range(6)}
    problem, answer = f"{folder}/rail.mat", f"{folder}/answer.mat"
    io.savemat(problem, {"A": a, "E": e, "B": b, **terms})
    ours = fastest("lyap", problem, "-o", answer, runs=2)
    z = io.loadmat(answer)["Z"]
    drift = (a @ z) @ (e @ z).T
    residual = drift + drift.T + b @ b.T + sum((n @ z) @ (n @ z).T for n in terms.values())
    relative = np.abs(linalg.eigvalsh(residual)).max() / linalg.norm(b, 2) ** 2
    return [strength, f"{ours['seconds']:.2f}", ours["iterations"], z.shape[1], f"{relative:.0e}"]


def heat(side):
    """The heap is capped in proportion to n."""
    n = side * side
    ours = mateq("lyap", "--model", f"bilinear-heat:{side}", options=f"-Xms32m -Xmx{100 + n // 60}m")
    if "error" in ours:
        sys.exit(ours["error"])
    rank = ours["outputs"]["Z"]["columns"]
    return [f"{n:,}", f"{ours['seconds']:.1f}", rank, f"{ours['residual']:.0e}", ours["boundIs"],
            f"{ours['memory'] / 1e6:.0f}", f"{ours['memory'] / (8 * n * rank):.0f}"]


if __name__ == "__main__":
    build()
    chosen = sys.argv[2:] or ["riccati", "refusals", "rail", "heat"]
    with tempfile.TemporaryDirectory() as scratch:
        if "riccati" in chosen:
            table(["", "mateq, s", "SciPy loop, s (solves)", "ratio", "residual", "difference in X"],
                  [riccati(scratch, "scare", "noisy-vehicles:100", linalg.solve_continuous_are),
                   riccati(scratch, "sdare", "noisy-random:200", linalg.solve_discrete_are)])
        if "refusals" in chosen:
            table(["", "whole process, s", "reason"], map(refusal, [
                "scare A=1 B=1 Q=1 B1=0.7142", "sdare A=2 B=1 Q=1 A1=1.01", "hinf --model noisy-springs gamma=1.97",
                "lyap A=-1 N1=1.42 Q=1", "qb-gramian --model quadratic:80 Q=100"]))
        if "rail" in chosen:
            table(["N terms times", "s", "terms", "rank", "residual, by NumPy"],
                  (rail(scratch, sys.argv[1], strength) for strength in [1, 300]))
        if "heat" in chosen:
            table(["n", "s", "rank", "residual", "bound", "peak resident MB", "in n x rank doubles"],
                  (heat(side) for side in [100, 200, 317]))
