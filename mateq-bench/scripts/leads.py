"""The nanotube of Wannier90's example 15: leads.py speed|conductance FOLDER

FOLDER holds cnt_lead.mat and cnt_qc.dat. `speed` times green beside a decimation loop in NumPy, and `conductance`
compares the transmission with Wannier90's.
"""

import sys
import tempfile
import time

import numpy as np
import scipy.io

from harness import mateq, table

FERMI_ENERGY = -2.4651
ETA = 1e-8


def decimation(h00, h01, energy):
    """Lopez Sancho's loop; returns the transmission of the perfect wire, and X."""
    q = (energy + 1j * ETA) * np.eye(len(h00)) - h00
    a, b, bulk, x = -h01.conj().T + 0j, -h01 + 0j, q, q
    while max(np.linalg.norm(a), np.linalg.norm(b)) > 1e-10 * np.linalg.norm(q):
        inverse = np.linalg.inv(bulk)
        inverse_a, inverse_b = inverse @ a, inverse @ b
        from_right = b @ inverse_a
        x, bulk = x - from_right, bulk - from_right - a @ inverse_b
        a, b = a @ inverse_a, b @ inverse_b
    left, right, green = x - bulk, q - x, np.linalg.inv(bulk)
    return -np.trace((left - left.conj().T) @ green @ (right - right.conj().T) @ green.conj().T).real, x


def residual(h00, h01, energy, x):
    terms = [x, h01 @ np.linalg.solve(x, h01.conj().T), h00 - (energy + 1j * ETA) * np.eye(len(h00))]
    return np.linalg.norm(sum(terms)) / sum(map(np.linalg.norm, terms))


def green(lead, energies, eta):
    with tempfile.TemporaryDirectory() as scratch:
        scipy.io.savemat(f"{scratch}/grid.mat", {"energies": energies, "eta": eta})
        run = mateq("green", lead, f"{scratch}/grid.mat", "-o", f"{scratch}/out.mat")
        outputs = scipy.io.loadmat(f"{scratch}/out.mat")
        return run, outputs["transmission"].ravel(), outputs["channels"].ravel()


def speed(lead):
    h00, h01 = (scipy.io.loadmat(lead)[name] for name in ("H00", "H01"))
    energies = FERMI_ENERGY + np.linspace(-3, 3, 200)
    start = time.perf_counter()
    theirs = [decimation(h00, h01, energy) for energy in energies]
    seconds = time.perf_counter() - start
    worst = max(residual(h00, h01, energy, x) for energy, (_, x) in zip(energies, theirs))
    yield [f"NumPy, eta = {ETA:g}", f"{seconds:.1f}", "", f"{worst:.0e}", ""]
    for eta in (ETA, 0.0):
        run, transmission, _ = green(lead, energies, eta)
        difference = np.abs(transmission - [value for value, _ in theirs]).max()
        yield [f"`{run['method']}`, eta = {eta:g}", f"{run['seconds']:.1f}", f"{seconds / run['seconds']:.1f}",
               f"{run['residual']:.0e}", f"{difference:.0e}"]


def conductance(lead, reference):
    energies, theirs = np.loadtxt(reference, unpack=True)
    run, transmission, channels = green(lead, energies + FERMI_ENERGY, 0.0)
    yield [len(energies), f"{run['residual']:.0e}", f"{np.abs(transmission - channels).max():.0e}",
           f"{np.mean(channels == np.round(theirs)):.2%}"]


if __name__ == "__main__":
    folder = sys.argv[2]
    if sys.argv[1] == "speed":
        table(["200 energies", "seconds", "ratio", "largest residual", "largest difference in T"],
              speed(f"{folder}/cnt_lead.mat"))
    else:
        table(["energies", "largest residual", "largest distance of T from the channels", "agreement with Wannier90"],
              conductance(f"{folder}/cnt_lead.mat", f"{folder}/cnt_qc.dat"))
