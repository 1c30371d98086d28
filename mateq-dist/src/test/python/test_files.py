"""Files that NumPy, SciPy and h5py write are read, and those that mateq writes load there."""

import pathlib
import tempfile
import unittest

import h5py
import numpy as np
import scipy.io
import scipy.sparse
from numpy.testing import assert_array_equal

import mateq

REAL = np.random.default_rng(1).integers(0, 9, (4, 6)) * np.tri(4, 6, 1)
COMPLEX = REAL / 3 - 1j * REAL[::-1] / 7


class FilesTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def assert_read(self, expected, *files):
        read = mateq.convert(*(self.folder / file for file in files))
        self.assertEqual(sorted(read), sorted(expected))
        for name, matrix in read.items():
            assert_array_equal(matrix.toarray() if scipy.sparse.issparse(matrix) else matrix, expected[name], name)

    def test_every_type_and_order(self):
        arrays = {}
        for index, dtype in enumerate("? i1 u1 <i2 >u2 >i4 <u4 <i8 >u8 <f2 >f4 >f8 <c8 >c16".split()):
            for order in "CF":
                arrays[f"{order}{index}"] = np.array(COMPLEX if "c" in dtype else REAL, dtype=dtype, order=order)
        np.savez_compressed(self.folder / "all.npz", **arrays)
        np.save(self.folder / "A.npy", COMPLEX)
        self.assert_read({**arrays, "A": COMPLEX}, "all.npz", "A.npy")

    def test_every_sparse_layout(self):
        layouts = ("csr", "csc", "coo", "dia", "bsr")
        matrix = scipy.sparse.csr_matrix(COMPLEX)
        for layout in layouts:
            stored = matrix.tobsr((2, 3)) if layout == "bsr" else matrix.asformat(layout)
            scipy.sparse.save_npz(self.folder / f"{layout}.npz", stored)
        self.assert_read(dict.fromkeys(layouts, COMPLEX), *(f"{layout}.npz" for layout in layouts))

    def test_savetxt(self):
        np.savetxt(self.folder / "A.txt", COMPLEX, header="saved 2 times")
        np.savetxt(self.folder / "B.csv.gz", REAL / 3, delimiter=",")
        self.assert_read({"A": COMPLEX, "B": REAL / 3}, "A.txt", "B.csv.gz")

    def test_compressed_version_73_with_a_cell_array(self):
        path = self.folder / "new.mat"
        with h5py.File(path, "w", userblock_size=512) as file:
            member = file.create_dataset("#refs#/b", data=REAL.T, chunks=(4, 3), compression="gzip")
            member.attrs["MATLAB_class"] = np.bytes_("double")
            cell = file.create_dataset("N", data=[[member.ref], [member.ref]], dtype=h5py.ref_dtype)
            cell.attrs["MATLAB_class"] = np.bytes_("cell")
            huge = file.create_dataset("huge", shape=(10**6, 10**6), dtype="f8", chunks=(10, 10))
            huge.attrs["MATLAB_class"] = np.bytes_("double")
        with open(path, "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
        assert_array_equal(mateq.convert(N=path).N2, REAL)
        with self.assertRaisesRegex(mateq.BadInput, "past the limit"):
            mateq.convert(path)

    def test_what_mateq_writes(self):
        sparse = scipy.sparse.csc_matrix(COMPLEX)
        readers = {
            "mat": lambda path: scipy.io.loadmat(path)["A"].toarray(),
            "mtx": lambda path: scipy.io.mmread(path).toarray(),
            "npz": lambda path: scipy.sparse.load_npz(path).toarray(),
            "npy": np.load,
            "csv": lambda path: np.loadtxt(path, dtype=complex, delimiter=","),
        }
        for extension, read in readers.items():
            path = self.folder / f"A.{extension}"
            mateq.convert(A=sparse, output=path)
            assert_array_equal(read(path), COMPLEX, extension)

    def test_a_sparse_matrix_of_zeros(self):
        mateq.convert(A=scipy.sparse.csc_matrix((3, 2)), output=self.folder / "zero.mat")
        assert_array_equal(scipy.io.loadmat(self.folder / "zero.mat")["A"].toarray(), np.zeros((3, 2)))
