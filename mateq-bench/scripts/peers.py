"""The problems that mateq is timed on beside SLICOT, LAPACK and low-rank solvers on SuperLU.

Each function saves its problem to a file, and returns the peer's seconds and relative residual.
"""

import time

import numpy as np
import scipy.io
import scipy.linalg
from numpy.linalg import norm
from scipy.sparse.linalg import splu

import slicot
from harness import mateq

TOLERANCE = 1e-10


def best_of(run):
    """The run, a pair of seconds and answer, that is fastest within ten seconds; a short one is tried 200 times."""
    deadline, best = time.perf_counter() + 10, run()
    for _ in range(4 if best[0] > 0.05 else 200):
        if time.perf_counter() < deadline:
            best = min(best, run(), key=lambda pair: pair[0])
    return best


def timed(solve):
    def run():
        start = time.perf_counter()
        answer = solve()
        return time.perf_counter() - start, answer

    return best_of(run)


def dense(equation, order, file):
    """The model `random`, whose A is moved left by 1.5 for the Lyapunov equation."""
    mateq("model", f"random:{order}", "-o", file)
    a, b, q = map(scipy.io.loadmat(file).get, "ABQ")
    if equation == "lyap":
        a = a - 1.5 * np.eye(order)
        scipy.io.savemat(file, {"A": a, "Q": q})
        seconds, x = best_of(lambda: slicot.lyapunov(a, q))
        terms = [a @ x, x @ a.T, q]
    else:
        scipy.io.savemat(file, {"A": a, "B": b, "Q": q, "R": np.eye(b.shape[1])})
        seconds, x = best_of(lambda: slicot.schur_riccati(equation, a, b, q))
        xb = x @ b
        if equation == "care":
            terms = [a.T @ x, x @ a, -xb @ xb.T, q]
        else:
            gain = np.linalg.solve(np.eye(b.shape[1]) + b.T @ xb, xb.T @ a)
            terms = [a.T @ x @ a, -x, -a.T @ xb @ gain, q]
    return seconds, norm(sum(terms)) / sum(map(norm, terms))


def bethe_salpeter(order, file):
    """Random complex blocks, solved as the definite pencil of twice the order by zhegvd."""
    parts = np.random.default_rng(1).normal(scale=order**-0.5, size=(2, 2, order, order))
    a, b = parts[0] + 1j * parts[1]
    a, b = 6 * np.eye(order) + (a + a.conj().T) / 2, (b + b.T) / 2
    scipy.io.savemat(file, {"A": a, "B": b})
    signature = np.kron(np.diag([1 + 0j, -1]), np.eye(order))
    omega = np.block([[a, b], [b.conj(), a.conj()]])
    seconds, (inverses, x) = timed(lambda: scipy.linalg.eigh(signature, omega))
    return seconds, norm(omega @ x * inverses - signature @ x) / norm(x)


def rail(equation, source, file):
    """A steel profile, which has symmetric A and E."""
    steel = scipy.io.loadmat(source)
    a, e, b, c = (steel[name].astype(float) for name in "AEBC")
    scipy.io.savemat(file, {"A": a, "E": e, "B": b, "C": c})
    constant, inputs = (b, b[:, :0]) if equation == "lyap" else (c.T, b)
    next_shifts = ritz_values if equation == "lyap" else hamiltonian_shift
    seconds, z = timed(lambda: radi(a.tocsc(), e.tocsc(), inputs, constant, next_shifts))
    ez = e @ z
    left = np.linalg.qr(np.hstack([a @ z, ez, constant, ez @ (z.T @ inputs)]), mode="r")
    az, ez, f, k = np.split(left, np.cumsum([z.shape[1], z.shape[1], constant.shape[1]]), axis=1)
    return seconds, norm(az @ ez.T + ez @ az.T + f @ f.T - k @ k.T, 2) / norm(constant, 2) ** 2


def radi(a, e, b, constant, next_shifts):
    """RADI with a new LU for each real shift. Where B has no columns, it is the ADI iteration."""
    residual, gain, z, shifts = constant, np.zeros_like(b), [], []
    goal = TOLERANCE**0.5 * norm(constant, 2)
    while norm(residual, 2) > goal:
        shifts = shifts or next_shifts(a, e, b, gain, residual, z or [constant])
        shift = shifts.pop()
        lu = splu(a + shift * e)
        v = lu.solve(residual)
        if gain.any():
            response = lu.solve(gain)
            v += response @ np.linalg.solve(np.eye(b.shape[1]) - b.T @ response, b.T @ v)
        reach = v.T @ b
        root = np.linalg.cholesky(np.eye(v.shape[1]) + reach @ reach.T)
        z.append((-2 * shift) ** 0.5 * v @ np.linalg.inv(root).T)
        moved = e @ z[-1]
        residual = residual + (-2 * shift) ** 0.5 * moved @ np.linalg.inv(root)
        gain = gain + moved @ (z[-1].T @ b)
    return np.hstack(z)


def ritz_values(a, e, _b, _gain, _residual, z):
    """Projection shifts: the spectrum on the latest block of Z."""
    basis = scipy.linalg.orth(z[-1])
    return scipy.linalg.eigvalsh(basis.T @ (a @ basis), basis.T @ (e @ basis)).tolist()


def hamiltonian_shift(a, e, b, gain, residual, z):
    """The stable eigenvalue of the residual's Hamiltonian, on the latest six blocks, that adds most to X."""
    basis = np.linalg.qr(np.hstack(z[-6:]))[0]
    small_b, small_residual, mass = basis.T @ b, basis.T @ residual, basis.T @ (e @ basis)
    loop = basis.T @ (a @ basis) - small_b @ (basis.T @ gain).T
    hamiltonian = np.block([[loop, small_b @ small_b.T], [small_residual @ small_residual.T, -loop.T]])
    values, vectors = scipy.linalg.eig(hamiltonian, np.kron(np.eye(2), mass))
    stable = np.flatnonzero(values.real < 0)
    return [max(zip(norm(vectors[len(loop):, stable], axis=0), values[stable].real))[1]]
