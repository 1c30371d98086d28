"""Matrix equations from Python, through the mateq command line.

    lqr = mateq.care(A=A, B=B, Q=Q, R=0.1, method="qz")
    lqr.K, lqr.X, lqr.report["residual"]

Every command is a function, with _ for -. Keywords are its inputs and options, and positional arguments are files.
An input is a number, an array (a vector is a column), a SciPy sparse matrix, a list of matrices or a file's name;
None drops one that a file has. Sparse outputs need SciPy.
"""

import json
import numbers
import os
import pathlib
import subprocess
import tempfile
import warnings

import numpy as np


class Error(Exception):
    """A failure, with mateq's message. `report` holds what else is known, such as the residual that was reached."""

    def __init__(self, message, report=None):
        super().__init__(message)
        self.report = report or {}


class BadInput(Error, ValueError):
    """The input is no problem that can be attempted."""


class NoSolution(Error):
    """There is no solution of the wanted kind."""


class NotConverged(Error):
    """No answer passed the checks."""


class Result(dict):
    """The outputs by name, also as attributes (`lambda_` for lambda), and the `report`."""

    def __init__(self, outputs, report):
        super().__init__(outputs)
        self.__dict__.update({"lambda_" if name == "lambda" else name: value for name, value in outputs.items()})
        self.report = report


def run(command, /, *files, **values):
    """Runs one command, as in run("care", "plant.mat", R=0.1), and returns its Result."""
    with tempfile.TemporaryDirectory(prefix="mateq-") as folder:
        inputs = os.path.join(folder, "inputs.npz")
        outputs = os.path.join(folder, "outputs.npz")
        words = [command, *map(_file_word, files), "--json", "--quiet"]
        arrays = {}
        for name, value in values.items():
            text = _text(value)
            if text is None:
                _store(arrays, name, value)
                text = f"{inputs}:{name}"
            words.append(f"{name}={text}")
        np.savez(inputs, **arrays)
        if command not in ("check", "info") and "output" not in values and (files or values):
            words.append(f"--output={outputs}")
        report = _report_of(words)
        return Result(_load(outputs) if os.path.exists(outputs) else {}, report)


def __getattr__(name):
    if name.startswith("_"):
        raise AttributeError(name)

    def command(*files, **values):
        return run(name.replace("_", "-"), *files, **values)

    command.__doc__ = f"mateq {name.replace('_', '-')} --help gives the equation, the inputs and the options."
    return command


def _launcher():
    """MATEQ if it is set, then the archive or source tree that holds this file, then the PATH."""
    if os.environ.get("MATEQ"):
        return [os.environ["MATEQ"]]
    home = pathlib.Path(__file__).resolve().parent.parent
    if os.name == "nt":
        return ["java", "-jar", str(home / "mateq.jar")]
    archive = (home / "mateq.jar").is_file()
    launcher = home / "bin" / "mateq" if archive else home.parent.parent.parent / "mateq"
    return [str(launcher) if launcher.is_file() else "mateq"]


def _report_of(words):
    try:
        done = subprocess.run(_launcher() + words, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as failure:
        raise Error(f"cannot start mateq; set MATEQ to its launcher ({failure})") from None
    try:
        report = json.loads(done.stdout)
    except ValueError:
        raise Error(done.stderr.decode(errors="replace").strip() or "mateq gave no answer") from None
    if "error" in report:
        raise {2: BadInput, 3: NoSolution, 4: NotConverged}.get(done.returncode, Error)(report["error"], report)
    for warning in report.get("warnings", ()):
        warnings.warn(f"mateq: {warning}", RuntimeWarning, stacklevel=4)
    return report


def _file_word(file):
    name = os.fspath(file)
    return os.path.join(os.curdir, name) if name.startswith("-") else name


def _text(value):
    """How a value is spelled on the command line, or None if it goes in a file."""
    if value is None:
        return ""
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return f"{float(value):.17g}"
    return os.fspath(value) if isinstance(value, (str, os.PathLike)) else None


def _store(arrays, name, value):
    if hasattr(value, "tocsc"):
        matrix = value.tocsc()
        arrays[f"{name}.format"] = "csc"
        arrays.update({f"{name}.{part}": getattr(matrix, part) for part in ("shape", "data", "indices", "indptr")})
    elif isinstance(value, (list, tuple)) and value and all(np.ndim(member) == 2 for member in value):
        arrays[name] = "a list"
        for index, member in enumerate(value, start=1):
            _store(arrays, f"{name}{{{index}}}", member)
    else:
        try:
            arrays[name] = np.asarray(value, dtype=complex if np.iscomplexobj(value) else float)
        except (TypeError, ValueError) as failure:
            raise BadInput(f"{name} is not a matrix: {failure}") from None


def _load(path):
    with np.load(path) as archive:
        arrays = dict(archive)
    if "format" in arrays:
        return {arrays["name"].item().decode(): _sparse(arrays, "")}
    names = dict.fromkeys(key.split(".")[0] for key in arrays)
    return {name: arrays[name] if name in arrays else _sparse(arrays, f"{name}.") for name in names}


def _sparse(arrays, prefix):
    from scipy.sparse import csc_matrix

    parts = tuple(arrays[prefix + part] for part in ("data", "indices", "indptr"))
    return csc_matrix(parts, shape=tuple(arrays[prefix + "shape"]))
