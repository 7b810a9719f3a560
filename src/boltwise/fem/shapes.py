"""Quadratic reference elements: scikit-fem's bases and quadrature, in the node order of VTK and meshio.

Bricks and quadrilaterals are integrated with two points a direction. That keeps them from locking in plastic flow,
and the points are those where their stress is most accurate.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from skfem import element
from skfem.quadrature import get_quadrature

_SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
_LOOP = [(0, 1), (1, 2), (2, 3), (3, 0)]
_TRIANGLE = [(0, 1), (1, 2), (2, 0)]

# kind: quadratic and linear basis, corners, edges, the kind of its faces, and their corners as seen from outside
_DEFINITIONS: dict[str, tuple[Any, Any, list[Any], list[tuple[int, int]], str, list[Any]]] = {
    "line3": (element.ElementLineP2, element.ElementLineP1, [(0,), (1,)], [(0, 1)], "", []),
    "triangle6": (element.ElementTriP2, element.ElementTriP1, [(0, 0), (1, 0), (0, 1)], _TRIANGLE, "line3", _TRIANGLE),
    "quad8": (element.ElementQuadS2, element.ElementQuad1, _SQUARE, _LOOP, "line3", _LOOP),
    "tetra10": (
        element.ElementTetP2,
        element.ElementTetP1,
        [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)],
        [*_TRIANGLE, (0, 3), (1, 3), (2, 3)],
        "triangle6",
        [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)],
    ),
    "hexahedron20": (
        element.ElementHexS2,
        element.ElementHex1,
        [(*corner, z) for z in (0, 1) for corner in _SQUARE],
        [*_LOOP, *((a + 4, b + 4) for a, b in _LOOP), *((a, a + 4) for a in range(4))],
        "quad8",
        [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)],
    ),
}


@dataclass(frozen=True)
class Shape:
    """A reference element. Local coordinates run from 0 to 1; corners come first, then a node on each of `edges`."""

    kind: str
    basis: Any
    linear_basis: Any
    corners: np.ndarray
    edges: list[tuple[int, int]]
    face_kind: str
    face_corners: list[tuple[int, ...]]

    @cached_property
    def nodes(self) -> np.ndarray:
        return np.vstack([self.corners, self.corners[self.edges].mean(axis=1)])

    @property
    def is_simplex(self) -> bool:
        return len(self.corners) == self.corners.shape[1] + 1

    @cached_property
    def faces(self) -> np.ndarray:
        """The local nodes of each face, ordered so that its normal points outward."""
        middle = {frozenset(edge): len(self.corners) + i for i, edge in enumerate(self.edges)}
        edges = shape(self.face_kind).edges
        return np.array([[*c, *(middle[frozenset((c[a], c[b]))] for a, b in edges)] for c in self.face_corners])

    def evaluate(self, local: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Shape functions (point, node) and derivatives (point, direction, node) at `local` (point, direction)."""
        pairs = [self.basis.lbasis(local.T, i) for i in self._order]
        values = np.stack([value for value, _ in pairs], axis=-1)
        return values, np.stack([np.asarray(slope).T for _, slope in pairs], axis=-1)

    def quadrature(self, degree: int = 2) -> tuple[np.ndarray, np.ndarray]:
        """Points (point, direction) and weights. The default is the rule of the stiffness matrix."""
        return _quadrature(self.basis.refdom, degree)

    @cached_property
    def samples(self) -> tuple[np.ndarray, np.ndarray]:
        """Shape functions (point, node) and weights of a fine rule, for integrals over a part of the cell."""
        local, weights = self.quadrature(6 if self.corners.shape[1] == 3 else 8)
        return self.evaluate(local)[0], weights

    @cached_property
    def extrapolation(self) -> np.ndarray:
        """The matrix (node, point) that carries values from the quadrature points linearly to the nodes."""

        def linear(local: np.ndarray) -> np.ndarray:
            return np.stack([self.linear_basis.lbasis(local.T, i)[0] for i in range(len(self.corners))], axis=-1)

        return np.asarray(linear(self.nodes) @ np.linalg.inv(linear(self.quadrature()[0])))

    @cached_property
    def _order(self) -> list[int]:
        return [int(np.abs(self.basis.doflocs - node).sum(axis=1).argmin()) for node in self.nodes]


@cache
def _quadrature(domain: type, degree: int) -> tuple[np.ndarray, np.ndarray]:
    points, weights = get_quadrature(domain, degree)
    points.flags.writeable = weights.flags.writeable = False
    return points.T, weights


@cache
def shape(kind: str) -> Shape:
    """The reference element for one of meshio's cell types."""
    basis, linear, corners, edges, face_kind, faces = _DEFINITIONS[kind]
    return Shape(kind, basis(), linear(), np.array(corners, dtype=float), edges, face_kind, faces)
