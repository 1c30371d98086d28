"""The Python wrapper, against SciPy and closed forms."""

import pathlib
import tempfile
import unittest

import numpy as np
import scipy.linalg
import scipy.sparse
from numpy.testing import assert_allclose

import mateq

A = np.array([[0.0, 1.0], [-2.0, 0.5]])
B = np.array([[0.0], [1.0]])


class WrapperTest(unittest.TestCase):
    def test_outputs_report_and_options(self):
        lqr = mateq.care(A=A.tolist(), B=B[:, 0], Q=np.eye(2), R=0.1, method="qz", max_iterations=50, condition=True)
        assert_allclose(lqr.X, scipy.linalg.solve_continuous_are(A, B, np.eye(2), 0.1), rtol=1e-12)
        assert_allclose(lqr["K"], B.T @ lqr.X / 0.1, rtol=1e-12)
        self.assertEqual(lqr.report["method"], "qz")
        self.assertGreater(lqr.report["condition"], 1)

    def test_sparse_in_and_out(self):
        a = scipy.sparse.diags([1.0, -2.5, 1.0], [-1, 0, 1], shape=(50, 50))
        b = np.ones(50)
        z = mateq.lyap(A=a, B=b, low_rank=True, tol=1e-12).Z
        assert_allclose(z @ z.T, scipy.linalg.solve_continuous_lyapunov(a.toarray(), -np.outer(b, b)), atol=1e-9)
        self.assertEqual((mateq.convert(A=a).A != a).nnz, 0)
        self.assertEqual((mateq.convert(A=1j * a, B=b).A != 1j * a).nnz, 0)

    def test_lists_and_complex_data(self):
        assert_allclose(mateq.lyap(A=-3, Q=1, N=[np.eye(1), 2 * np.eye(1)]).X, [[1]])
        assert_allclose(mateq.bse(A=5, B=3j).lambda_, [[4]])

    def test_check(self):
        self.assertTrue(mateq.check("care", A=1, B=1, Q=0, X=2).report["accepted"])
        self.assertFalse(mateq.check("care", A=1, B=1, Q=0, X=0).report["accepted"])

    def test_failures_carry_the_message(self):
        with self.assertRaisesRegex(mateq.BadInput, "B has 3 rows, but A is 2 x 2"):
            mateq.care(A=A, B=np.ones(3), Q=1)
        with self.assertRaisesRegex(mateq.BadInput, "care has no input Qq"):
            mateq.care(A=A, B=B, Q=1, Qq=A)
        with self.assertRaisesRegex(mateq.NoSolution, "B cannot reach"):
            mateq.care(A=np.eye(2), B=B, Q=1)
        with self.assertRaises(mateq.NotConverged) as caught:
            mateq.care(model="heat2d:40", max_iterations=2)
        self.assertGreater(caught.exception.report["residual"], 1e-8)

    def test_warnings(self):
        with self.assertWarnsRegex(RuntimeWarning, "semi-stabilizing"):
            mateq.dare(A=[[0, -1], [0, 2]], B=[[1, 0], [1, 1]], Q=np.diag([1, 0]), R=[[4, 2], [2, 1]])

    def test_paths_stay_text(self):
        with tempfile.TemporaryDirectory() as folder:
            plant = pathlib.Path(folder, "a b; $(touch x) `y` 'z' \"w\".npz")
            np.savez(plant, A=-2.0, Q=12.0, E=7.0)
            assert_allclose(mateq.lyap(plant, E=None, plot=plant.with_suffix(".svg")).X, [[3]])
            self.assertTrue(plant.with_suffix(".svg").exists())
            self.assertFalse(pathlib.Path("x").exists())
