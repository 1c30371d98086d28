"""SLICOT's solvers, from Debian's libslicot0."""

import ctypes
import time

import numpy as np


def call(routine, modes, *values):
    """Runs a routine with its mode letters, and returns its seconds. Arrays in Fortran's order are changed in place."""
    status = np.zeros(1, np.int32)
    arrays = [np.asfortranarray(value, np.int32 if isinstance(value, int) else float) for value in values]
    function = ctypes.CDLL("libslicot.so.0")[routine + "_"]
    arguments = [*(letter.encode() for letter in modes),
                 *(ctypes.c_void_p(array.ctypes.data) for array in [*arrays, status]),
                 *(ctypes.c_size_t(1) for _ in modes)]
    start = time.perf_counter()
    function(*arguments)
    seconds = time.perf_counter() - start
    if status[0]:
        raise np.linalg.LinAlgError(f"{routine.upper()} returned {status[0]}")
    return seconds


def fresh(matrix):
    return np.array(matrix, float, order="F")


def room(*sizes):
    return [np.zeros(size) for size in sizes]


def lyapunov(a, q):
    """SB03MD, Bartels and Stewart's method. Returns the routine's seconds and X."""
    n = len(a)
    x, scale, length = fresh(-q), np.ones(1), 2 * n * (n + 32)
    seconds = call("sb03md", "CXNT", n, fresh(a), n, *room(n * n), n, x, n, scale, *room(1, 1, n, n, n * n, length),
                   length)
    return seconds, x / scale[0]


def schur_riccati(kind, a, b, q):
    """SB02MD, Laub's Schur method, for R = I. It is the faster of SLICOT's two. Returns its seconds and X."""
    n = len(a)
    x, length = fresh(q), 4 * n * (n + 64)
    seconds = call("sb02md", kind[0].upper() + "DUGS", n, fresh(a), n, b @ b.T, n, x, n,
                   *room(1, 2 * n, 2 * n, 4 * n * n), 2 * n, *room(4 * n * n), 2 * n, *room(2 * n, length), length,
                   *room(2 * n))
    return seconds, x


def pencil_riccati(kind, a, b, q, r, s):
    """SB02OD, the extended pencil method. It is the more accurate."""
    n, m = b.shape
    order, x = 2 * n + m, np.zeros((n, n), order="F")
    length = 64 * (order + 1)
    call("sb02od", kind[0].upper() + "BNUNS", n, m, 0, fresh(a), n, fresh(b), n, fresh(q), n, fresh(r), m, fresh(s), n,
         *room(1), x, n, *room(2 * n, 2 * n, 2 * n, order**2), order, *room(order**2), order, *room(4 * n * n), 2 * n,
         *room(1, order, length), length, *room(2 * n))
    return x
