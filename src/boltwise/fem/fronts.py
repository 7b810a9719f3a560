"""The symbolic analysis of a multifrontal factorisation (Duff and Reid 1983): its order, and its tree of fronts."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spilu

from boltwise.fem.pattern import Pattern

# A front joins its parent if the zeros that this adds cost less than passing its update on. In multiplications:
_PASSING_AN_ENTRY = 12
_PASSING_A_FRONT = 4000


class Fronts(NamedTuple):
    """Fronts, each after its children. `order` lists the equations as they are eliminated, and `rows` refers to that.

    Front f has the `rows[starts[f]:starts[f + 1]]`, in rising order, and eliminates the first `widths[f]` of them.
    `parents` is -1 for a root.
    """

    order: np.ndarray
    starts: np.ndarray
    rows: np.ndarray
    widths: np.ndarray
    parents: np.ndarray

    @property
    def heights(self) -> np.ndarray:
        return np.diff(self.starts)


@dataclass(slots=True)
class _Front:
    pivots: list[int]
    border: set[int]
    children: list[_Front] = field(default_factory=list)


def plan(pattern: Pattern) -> Fronts:
    """Order by minimum degree. The equations of one node have the same neighbours, and are taken as one vertex."""
    vertex = _vertices(pattern)
    graph = _graph(pattern, vertex)
    rank = _minimum_degree(graph)
    later = sparse.triu(sparse.coo_array((graph.data, (rank[graph.row], rank[graph.col])), graph.shape), 1, "csr")
    fronts, parents = _children_first(_eliminate(later, pattern.size / len(rank)))

    final = np.argsort(np.fromiter(chain.from_iterable(front.pivots for front in fronts), int))
    vertex = final[rank[vertex]]
    sizes = np.bincount(vertex)
    owners = np.repeat(np.arange(len(fronts)), [len(front.pivots) + len(front.border) for front in fronts])
    members = final[np.fromiter(chain.from_iterable(chain(front.pivots, front.border) for front in fronts), int)]
    members = members[np.argsort(owners * len(sizes) + members)]
    ends = np.cumsum(sizes[members])
    rows = np.arange(ends[-1]) + np.repeat(np.cumsum(sizes)[members] - ends, sizes[members])
    starts = np.r_[0, np.cumsum(np.bincount(owners, sizes[members]))].astype(np.int64)
    widths = np.diff(np.r_[rows[starts[:-1]], pattern.size])
    return Fronts(np.argsort(vertex, kind="stable"), starts, rows, widths, np.array(parents))


def _vertices(pattern: Pattern) -> np.ndarray:
    """The vertex of each equation, from sums of random whole numbers over its neighbours. A clash only adds fill."""
    marks = np.random.default_rng(0).integers(2**53 // pattern.size, size=pattern.size).astype(float)
    sums = pattern.multiply(np.ones(len(pattern.rows)), marks)
    return np.asarray(np.cumsum(np.r_[False, sums[1:] != sums[:-1]]))


def _graph(pattern: Pattern, vertex: np.ndarray) -> sparse.coo_array:
    joining = sparse.csc_array((np.ones(pattern.size, np.float32), vertex, np.arange(pattern.size + 1)))
    lower = joining @ (pattern.matrix(np.ones(len(pattern.rows), np.float32)) @ joining.T)
    return sparse.coo_array(lower + lower.T)


def _minimum_degree(graph: sparse.coo_array) -> np.ndarray:
    """The rank of each vertex. SciPy gives its ordering only with a factor, so it gets one that drops everything."""
    dominant = sparse.csc_matrix((np.where(graph.row == graph.col, 1, 1e-9), (graph.row, graph.col)), graph.shape)
    options = {"SymmetricMode": True}
    factor = spilu(dominant, 0.5, 1, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, panel_size=1, options=options)
    return np.asarray(factor.perm_c)


def _eliminate(later: sparse.csr_array, equations: float) -> list[_Front]:
    """The roots of the tree. `later` has each vertex's neighbours of higher rank; a vertex has so many `equations`."""
    waiting: dict[int, list[_Front]] = {}
    starts, neighbours = later.indptr.tolist(), later.indices
    for vertex in range(later.shape[0]):
        children = waiting.pop(vertex, [])
        if len(children) > 1:
            children.sort(key=lambda child: -len(child.border))
        front = _Front([vertex], set(neighbours[starts[vertex] : starts[vertex + 1]].tolist()))
        for child in children:
            front.border |= child.border
        front.border.discard(vertex)
        for child in children:
            passed, height = len(child.border), len(front.pivots) + len(front.border)
            wasted = len(child.pivots) * (height - passed) * (height + passed + len(child.pivots)) * equations**3 / 2
            if wasted <= _PASSING_AN_ENTRY * (passed * equations) ** 2 / 2 + _PASSING_A_FRONT:
                front.pivots = child.pivots + front.pivots
                front.children += child.children
            else:
                front.children.append(child)
        waiting.setdefault(min(front.border, default=-1), []).append(front)
    return waiting[-1]


def _children_first(roots: list[_Front]) -> tuple[list[_Front], list[int]]:
    """All fronts, with each subtree in one piece, and the place of each one's parent."""
    fronts: list[_Front] = []
    parents: list[int] = []
    stack = [(root, -1) for root in roots]
    while stack:
        front, parent = stack.pop()
        stack += [(child, len(fronts)) for child in front.children]
        fronts.append(front)
        parents.append(parent)
    return fronts[::-1], [len(fronts) - 1 - parent if parent >= 0 else -1 for parent in parents[::-1]]
