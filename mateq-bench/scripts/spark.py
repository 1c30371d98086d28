"""Local threads beside Spark on this machine: the seconds of whole processes, once each."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import ROOT, mateq, table

WAYS = {
    "1 thread": ["--threads", 1],
    "2 threads": ["--threads", 2],
    "Spark, `local[2]`": ["--backend", "spark", "--master", "local[2]"],
    "Spark, 2 executors": ["--backend", "spark", "--master", "local-cluster[2,1,1024]"],
}


def make_spark_home(folder):
    """A local cluster starts its executors from the jars of a Spark home."""
    (folder / "RELEASE").touch()
    (folder / "jars").mkdir()
    for jar in (ROOT / "backends" / "spark").glob("*.jar"):
        if jar.name != "mateq-spark.jar":
            (folder / "jars" / jar.name).symlink_to(jar)
    os.environ.update(SPARK_HOME=str(folder), SPARK_SCALA_VERSION="2.13", SPARK_LOCAL_IP="127.0.0.1")


def make_plants(folder, count):
    folder.mkdir()
    mateq("model", "random:200", "-o", folder / "0.mat")
    for k in range(1, count):
        shutil.copy(folder / "0.mat", folder / f"{k}.mat")


def seconds(arguments, results):
    shutil.rmtree(results, ignore_errors=True)
    start = time.perf_counter()
    result = mateq(*arguments)
    if "error" in result:
        sys.exit(result["error"])
    return f"{time.perf_counter() - start:.1f}"


if __name__ == "__main__":
    if not (ROOT / "backends" / "spark").exists():
        subprocess.run([ROOT / "scripts" / "install-backend", "spark"], check=True)
    # This rebuilds whatever is stale, so that no measurement includes that.
    subprocess.run([ROOT / "mateq", "green", "--help", "--backend", "spark"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        make_spark_home(home)
        make_plants(home / "plants", 100)
        gains = home / "gains"
        sweeps = {
            "`green`, `ribbon`, 2 energies": ["green", "--model", "ribbon", "energies=[0.1 0.2]"],
            "`green`, `impurity:60`, 151 energies": ["green", "--model", "impurity:60", "energies=-3:0.04:3"],
            "`response`, `convection2d:100`, 200 frequencies": ["response", "--model", "convection2d:100", "w=1:200"],
            "`batch care`, 100 copies of `random:200`": ["batch", "care", home / "plants", "-o", gains],
        }
        table(["seconds", *WAYS],
              ([name, *(seconds(sweep + way, gains) for way in WAYS.values())] for name, sweep in sweeps.items()))
