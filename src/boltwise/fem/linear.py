"""Newton's linear equations, by conjugate gradients with an earlier factorisation as the preconditioner.

The factor is kept for as long as it serves, and in single precision for as long as that serves. The residual of every
solution is measured with the tangent itself, so neither an old factor nor a faulty one can change a result.
"""

from __future__ import annotations

import numpy as np

from boltwise.fem.cholesky import Solve
from boltwise.fem.factor import Analysis
from boltwise.fem.pattern import Pattern

# Shares of the diagonal that are added to it, so that a part which touches nothing yet leaves the matrix regular.
# They act on corrections only. The forces hold no stabilisation, so it carries none of the load.
_TANGENT_SHIFT = 1e-11
_FACTOR_SHIFT = {True: 1e-7, False: 0.0}

_TOLERANCE = 0.1  # while contact and yielding still change, a closer solution would be wasted
_USABLE = 0.4  # a solution that leaves this share of the residual is taken, but its factor is given up
_FEWEST_STEPS = 5
_FAR = 0.03  # beyond this residual of Newton's, a cheap factor is not tried again; a dear one is for longer
_NEW_FACTOR_STEPS = 25


class LinearSolver:
    """Solves `K x = residual + factor * load`, where either the factor or the displacement `load . x` is zero."""

    def __init__(self, load: np.ndarray) -> None:
        self._load = load
        self._single = True
        self._solve: Solve | None = None
        self._compliance: np.ndarray | None = None

    def order(self, pattern: Pattern) -> int:
        """Take the matrices to come on `pattern`. Returns the number of entries in their factor."""
        self.pattern = pattern
        self.analysis = Analysis(pattern)
        return self.analysis.entries

    def solve(self, entries: np.ndarray, residual: np.ndarray, held: bool, error: float) -> np.ndarray:
        """The correction, with the displacement `held` or else the load. `error` is Newton's relative residual."""
        entries[self.pattern.diagonal] *= 1 + _TANGENT_SHIFT
        worth = self.analysis.cost / 2  # back-substitutions that may be spent on the old factor
        budget = max(round(worth), _FEWEST_STEPS)
        if self._solve is not None and error < _FAR * (worth / _FEWEST_STEPS) ** 2:
            solution, left = self._iterate(entries, residual, held, _TOLERANCE, budget)
            if left <= _USABLE:
                self._solve = self._solve if left <= _TOLERANCE else None
                return solution
        while True:
            self._factorise(entries)
            solution, left = self._iterate(entries, residual, held, _TOLERANCE, _NEW_FACTOR_STEPS)
            if left <= _USABLE or not self._single:
                return solution
            self._single = False

    def compliance(self, entries: np.ndarray) -> np.ndarray:
        """About the displacement under the load. Where nothing resists it yet, that is a large rigid movement."""
        entries[self.pattern.diagonal] *= 1 + _TANGENT_SHIFT
        self._factorise(entries)
        return self._iterate(entries, self._load, False, 1e-4, _FEWEST_STEPS)[0]

    def _factorise(self, entries: np.ndarray) -> None:
        shifted = entries.copy()
        shifted[self.pattern.diagonal] *= 1 + _FACTOR_SHIFT[self._single]
        self._solve = self._compliance = None  # frees the old factor before the new one needs the memory
        self._solve = self.analysis.factorise(shifted, self._single)

    def _precondition(self, residual: np.ndarray, held: bool) -> np.ndarray:
        assert self._solve is not None
        result = self._solve(residual)
        if held:
            if self._compliance is None:
                self._compliance = self._solve(self._load)
            result -= self._compliance * (self._load @ result) / (self._load @ self._compliance)
        return result

    def _iterate(
        self, entries: np.ndarray, residual: np.ndarray, held: bool, tolerance: float, steps: int
    ) -> tuple[np.ndarray, float]:
        """Conjugate gradients. Each direction is made conjugate to all before it, which single precision needs.

        Returns the solution, and the share of the residual that it leaves.
        """
        solution, residual = np.zeros_like(residual), residual.copy()
        initial, left = float(np.linalg.norm(residual)), 1.0
        earlier: list[tuple[np.ndarray, np.ndarray, float]] = []
        for _ in range(steps):
            direction = self._precondition(residual, held)
            for old, old_image, old_curvature in earlier:
                direction -= old * (old_image @ direction) / old_curvature
            image = self.pattern.multiply(entries, direction)
            curvature = direction @ image
            if not curvature > 0:  # the structure is unstable in this direction: go down it, as far as the factor says
                return solution + direction * np.sign(direction @ residual), 1.0
            earlier.append((direction, image, curvature))
            length = (direction @ residual) / curvature
            solution += length * direction
            residual -= length * image
            if held:
                residual -= self._load * (self._load @ residual) / (self._load @ self._load)
            if (left := float(np.linalg.norm(residual)) / initial) <= tolerance:
                break
        return solution, left
