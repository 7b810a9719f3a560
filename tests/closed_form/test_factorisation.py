"""The sparse factorisation against NumPy's dense solution of the same matrix."""

import numpy as np
import pytest

from boltwise.fem.cholesky import Cholesky
from boltwise.fem.factor import Analysis
from boltwise.fem.pattern import Pattern


def grid(*counts, directions):
    """The equations of each cell of a regular grid."""
    nodes = np.arange(np.prod(counts)).reshape(counts)
    cells = np.lib.stride_tricks.sliding_window_view(nodes, (2,) * len(counts)).reshape(-1, 2 ** len(counts))
    return np.concatenate([cells * directions + direction for direction in range(directions)], axis=1)


GROUPS = {
    "one equation": [np.array([[0]])],
    "diagonal": [np.arange(7)[:, None]],
    "dense": [np.arange(101)[None]],
    "chain": [grid(1500, directions=1)],
    "plane": [grid(23, 17, directions=2)],
    "solid": [grid(8, 7, 6, directions=3)],
    "apart": [grid(9, 9, directions=2), grid(4, 5, 3, directions=3) + 162],
    "partly held": [grid(12, 12, directions=2) - 25],
    "tied": [grid(15, 15, directions=2), np.c_[np.arange(0, 450, 7), np.full(65, 450)]],
    "scattered": [np.arange(300)[:, None], np.random.default_rng(1).integers(300, size=(260, 3))],
}


def matrix_on(groups):
    """A random positive definite matrix: its pattern, and itself as a dense array."""
    size, random = max(group.max() for group in groups) + 1, np.random.default_rng(0)
    dense = np.zeros((size, size))
    for cell in (np.unique(cell[cell >= 0]) for group in groups for cell in group):
        root = random.normal(size=(len(cell), len(cell) + 2))
        dense[np.ix_(cell, cell)] += root @ root.T
    return Pattern(size, [np.maximum(group, -1) for group in groups]), dense


def entries_of(pattern, dense):
    return dense[pattern.rows, np.repeat(np.arange(pattern.size), np.diff(pattern.starts))]


@pytest.mark.parametrize(("single", "tolerance"), [(True, 1e-3), (False, 1e-11)])
@pytest.mark.parametrize("name", GROUPS)
def test_cholesky_solves_any_pattern(name, single, tolerance):
    pattern, dense = matrix_on(GROUPS[name])
    vector = np.cos(np.arange(pattern.size))
    expected = np.linalg.solve(dense, vector)
    found = Cholesky(pattern).factorise(entries_of(pattern, dense), single)(vector)
    assert np.linalg.norm(found - expected) < tolerance * np.linalg.norm(expected)


def test_the_order_keeps_a_grid_far_sparser_than_its_band():
    pattern = Pattern(2 * 80 * 80, [grid(80, 80, directions=2)])
    assert Cholesky(pattern).entries < pattern.size * 2 * 80 / 2


@pytest.mark.parametrize("rslab", [True, False])
def test_an_indefinite_matrix_is_refused_by_cholesky_and_still_solved(rslab, monkeypatch):
    monkeypatch.setattr("boltwise.fem.factor.has_fast_solver", lambda: rslab)
    pattern, dense = matrix_on(GROUPS["plane"])
    dense[100, 100] *= -1
    entries, vector = entries_of(pattern, dense), np.ones(pattern.size)
    assert Cholesky(pattern).factorise(entries, False) is None
    assert Analysis(pattern).factorise(entries, False)(vector) == pytest.approx(np.linalg.solve(dense, vector))
