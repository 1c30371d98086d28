"""Differential Riccati equations, gains without X and sparse gains.

usage: feedback.py kernel | heat | rail FILE | full-rank | sparse
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import scipy.io
from scipy.sparse.linalg import expm_multiply

from harness import java, mateq, table

HORIZON, STEPS = 0.1, 100


def kernel():
    lines = [line.split() for line in java("org.mateq.differential.KernelBandwidth", 100, 2000).splitlines()]
    triad = float(lines[0][2])
    table(
        ["layout", "order", "GB/s", f"share of the triad's {triad:.0f} GB/s", "GFlop/s"],
        (
            [name, int(side) ** 2, f"{float(rate):.0f}", f"{float(rate) / triad:.0%}", f"{float(flops):.1f}"]
            for name, side, rate, flops in lines[1:]
        ),
    )


def compressed(z):
    values, vectors = np.linalg.eigh(z.T @ z)
    return z @ vectors[:, values > 1e-14 * values[-1]]


def scipy_gain(a, b, c, h, steps):
    """The same Strang splitting, with merged half steps and the same compression."""
    f = a.T.tocsr()
    nodes, weights = np.polynomial.legendre.leggauss(8)
    doublings = max(0, int(np.ceil(np.log2(h / 2 * abs(f).sum(axis=0).max()))))
    t = h / 2 / 2**doublings
    blocks = [np.sqrt(w * t / 2) * expm_multiply(t * (1 + x) / 2 * f, c.T) for x, w in zip(nodes, weights)]
    half = compressed(np.hstack(blocks))

    def affine(z, length, integral):
        return compressed(np.hstack([expm_multiply(length * f, z), integral]))

    for level in range(doublings):
        half = affine(half, t * 2**level, half)
    whole = affine(half, h / 2, half)
    z = half
    for step in range(1, steps + 1):
        u, values, _ = np.linalg.svd(z.T @ b, full_matrices=False)
        z = z + (z @ u * (1 / np.sqrt(1 + h * values**2) - 1)) @ u.T
        z = affine(z, h, whole) if step < steps else affine(z, h / 2, half)
    return b.T @ z @ z.T


def heat():
    with tempfile.TemporaryDirectory() as folder:
        mateq("model", "heat2d:100", "-o", f"{folder}/plant.mat")
        ours = mateq("dre", f"{folder}/plant.mat", f"T={HORIZON}", "--steps", STEPS, "-o", f"{folder}/out.mat")
        plant, gain = scipy.io.loadmat(f"{folder}/plant.mat"), scipy.io.loadmat(f"{folder}/out.mat")["K"]
    start = time.perf_counter()
    theirs = scipy_gain(plant["A"], plant["B"], plant["C"], HORIZON / STEPS, STEPS)
    seconds = time.perf_counter() - start
    difference = np.linalg.norm(gain - theirs) / np.linalg.norm(theirs)
    table(
        ["mateq, s", "SciPy, s", "ratio", "rank", "difference in K"],
        [[f"{ours['seconds']:.2f}", f"{seconds:.1f}", f"{seconds / ours['seconds']:.1f}", ours["rank"],
          f"{difference:.0e}"]],
    )


def runs(*commands):
    def row(command):
        result = mateq(*command.split())
        if "error" in result:
            sys.exit(result["error"])
        cost = [f"{result['seconds']:.1f}", f"{result['memory'] / 1e6:.0f}"]
        shown = " ".join(Path(word).name for word in command.split())
        return [f"`{shown}`", *cost, result["iterations"], f"{result['residual']:.1e}"]

    table(["command", "s", "peak MB", "steps", "residual"], map(row, commands))


def rail(file):
    runs(f"dre {file} T=100 --steps 20 --tol 1e-4")


def full_rank():
    runs("feedback --model heat3d:41 Q=1")


def sparse():
    runs(*(f"sparse-feedback --model actuated-rod:{order}" for order in (10_000, 100_000)))


if __name__ == "__main__":
    {"kernel": kernel, "heat": heat, "rail": rail, "full-rank": full_rank, "sparse": sparse}[sys.argv[1]](*sys.argv[2:])
