"""Sparse factorisation, with the analysis of a pattern reused, by whichever method is quickest for the matrix."""

from __future__ import annotations

import os
from functools import cached_property
from importlib.util import find_spec

import numpy as np
from scipy import sparse

from boltwise.fem.cholesky import Cholesky, Solve
from boltwise.fem.pattern import Pattern

_DISSECTED_FROM = 1_500_000  # entries of the matrix; from here on nested dissection halves the work of minimum degree
_PARALLEL_FROM = 500_000  # entries of the matrix; below it a second thread costs more than it gains


def has_fast_solver() -> bool:
    return find_spec("rslab") is not None


def threads() -> int:
    """The cores that a factorisation may use: `BOLTWISE_THREADS`, or all that this process has, up to 8."""
    asked = os.environ.get("BOLTWISE_THREADS", "")
    if asked.isdecimal() and int(asked) > 0:
        return int(asked)
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 8)


class Supernodal:
    """rslab's LDL^T, which orders by nested dissection, pivots, and uses several cores."""

    def __init__(self, pattern: Pattern) -> None:
        import rslab

        self._threads = threads() if len(pattern.rows) > _PARALLEL_FROM else 1
        ones = pattern.matrix(np.ones(len(pattern.rows)))
        self._symbolic = rslab.analyze(ones, path="ldlt", ordering="metis", nemin=48, threads=self._threads)
        self.entries = int(self._symbolic.factor_nnz)

    def factorise(self, entries: np.ndarray, single: bool) -> Solve:
        dtype = np.float32 if single else np.float64
        factor = self._symbolic.factor(
            entries.astype(dtype, copy=False), preconditioner=1e-8 if single else 1e-14, threads=self._threads
        )
        return lambda vector: np.asarray(factor.solve(vector.astype(dtype)), dtype=float)


class SuperLU:
    """SciPy's LU, which stands in for rslab where a matrix is not positive definite."""

    def __init__(self, pattern: Pattern) -> None:
        self._pattern = pattern

    def factorise(self, entries: np.ndarray, single: bool) -> Solve:
        from scipy.sparse.linalg import splu

        lower = self._pattern.matrix(entries)
        whole = (lower + sparse.tril(lower, -1).T).tocsc()
        solve: Solve = splu(whole, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
        return solve


class Analysis:
    """Orders the pattern once, and then factorises any entries on it.

    The factor has so many `entries`, and making one takes about as long as `cost` back-substitutions.
    """

    def __init__(self, pattern: Pattern) -> None:
        self._pattern = pattern
        large = len(pattern.rows) >= _DISSECTED_FROM and has_fast_solver()
        self._first = Supernodal(pattern) if large else Cholesky(pattern)
        self.entries = self._first.entries
        self.cost = self.entries / pattern.size / (12 if large else 20)

    def factorise(self, entries: np.ndarray, single: bool) -> Solve:
        return self._first.factorise(entries, single) or self._indefinite.factorise(entries, single)

    @cached_property
    def _indefinite(self) -> Supernodal | SuperLU:
        return Supernodal(self._pattern) if has_fast_solver() else SuperLU(self._pattern)
