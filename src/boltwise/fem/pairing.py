"""Which point of a master face lies opposite each quadrature point of the slave faces."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from boltwise.fem.mesh import Mesh, normals
from boltwise.fem.model import Interface, Model

_CANDIDATES = 4
_OVERHANG = 0.02  # share of a face by which a point may lie beyond it when it is first paired
_HOLD = 0.1  # and by which it may slide beyond it before it changes face; each change may cost a new ordering


class Pairs(NamedTuple):
    """For each point: its master face (-1 without one), the place on it, the master's normal there, and the gap.

    `nodes` and `weights` interpolate the slave's displacement less the master's.
    """

    faces: np.ndarray
    local: np.ndarray
    normals: np.ndarray
    gaps: np.ndarray
    nodes: np.ndarray
    weights: np.ndarray


def pair(model: Model, displacement: np.ndarray, earlier: Sequence[Pairs] = ()) -> list[Pairs]:
    """The pairs of each interface. Those found `earlier` are kept where they still hold."""
    return [_pair(model.mesh, face, displacement, old) for face, old in zip_longest(model.interfaces, earlier)]


def _pair(mesh: Mesh, interface: Interface, displacement: np.ndarray, earlier: Pairs | None) -> Pairs:
    """Project the slave points on the master faces, both moved by `displacement`."""
    moved = mesh.points + displacement
    values, slopes = mesh.face_shape.evaluate(mesh.face_shape.quadrature(interface.degree)[0])
    slave = np.repeat(interface.slave, len(values), axis=0)
    weights = np.tile(values, (len(interface.slave), 1))
    points = _interpolate(weights, moved[slave])
    facing = _unit(normals(slopes @ moved[interface.slave][:, None]).reshape(points.shape))
    masters = moved[interface.master]

    faces, local = np.full(len(points), -1), np.full((len(points), mesh.dimension - 1), 0.5)
    if earlier is not None:
        kept = np.flatnonzero(earlier.faces >= 0)
        local[kept], beyond, _ = _project(mesh, points[kept], masters[earlier.faces[kept]], earlier.local[kept])
        faces[kept] = np.where(beyond <= _HOLD, earlier.faces[kept], -1)
    lost = np.flatnonzero(faces < 0)
    if len(lost):
        faces[lost], local[lost] = _search(mesh, points[lost], facing[lost], masters)

    master = interface.master[faces]
    opposite, slopes = mesh.face_shape.evaluate(local)
    normal = _unit(normals(slopes @ moved[master]))
    gaps = np.sum((points - _interpolate(opposite, moved[master])) * normal, axis=1)
    if interface.axis is not None:
        gaps -= _facet_depth(mesh, interface.axis, slave, weights, inward=True)
        gaps -= _facet_depth(mesh, interface.axis, master, opposite, inward=False)
    return Pairs(faces, local, normal, gaps, np.hstack([slave, master]), np.hstack([weights, -opposite]))


def _search(mesh: Mesh, points: np.ndarray, facing: np.ndarray, masters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The master face under each point, out of those whose bounding boxes are nearest."""
    count = min(_CANDIDATES, len(masters))
    low, high, centres = masters.min(axis=1), masters.max(axis=1), masters.mean(axis=1)
    nearest = []
    for chunk in np.array_split(points, len(points) * len(masters) // 500_000 + 1):
        distance = np.zeros((len(chunk), len(masters)))
        for x, a, b, centre in zip(chunk.T[:, :, None], low.T, high.T, centres.T, strict=True):
            distance += (np.clip(x, a, b) - x) ** 2 + 1e-6 * (x - centre) ** 2
        nearest.append(np.argpartition(distance, count - 1, axis=1)[:, :count])
    candidates = np.concatenate(nearest)
    start = np.full((candidates.size, mesh.dimension - 1), 0.5)
    local, beyond, normal = _project(mesh, np.repeat(points, count, axis=0), masters[candidates.ravel()], start)
    beyond[np.sum(normal * np.repeat(facing, count, axis=0), axis=1) > -0.5] = np.inf
    best = np.arange(len(points)) * count + beyond.reshape(-1, count).argmin(axis=1)
    found = beyond[best] <= _OVERHANG
    return np.where(found, candidates.ravel()[best], -1), np.where(found[:, None], local[best], 0.5)


def _project(
    mesh: Mesh, points: np.ndarray, faces: np.ndarray, local: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The foot of each point on its face by Gauss-Newton steps, how far beyond the face it lies, and the normal."""
    local = local.copy()
    normal = np.zeros_like(points)
    todo = np.arange(len(points))
    for _ in range(12):
        values, slopes = mesh.face_shape.evaluate(local[todo])
        tangents = slopes @ faces[todo]
        normal[todo] = normals(tangents)
        metric = tangents @ tangents.transpose(0, 2, 1) + 1e-12 * np.eye(local.shape[1])
        step = np.linalg.solve(metric, tangents @ (points[todo] - _interpolate(values, faces[todo]))[..., None])[..., 0]
        local[todo] = np.clip(local[todo] + step, -0.3, 1.3)
        todo = todo[(np.abs(step).max(axis=1) > 1e-7) & (np.abs(local[todo] - 0.5).max(axis=1) < 0.79)]
        if not len(todo):
            break
    return local, np.abs(local - 0.5).max(axis=1) - 0.5, _unit(normal)


def _facet_depth(
    mesh: Mesh, axis: tuple[float, float], faces: np.ndarray, values: np.ndarray, inward: bool
) -> np.ndarray:
    """How far the true cylinder stands out of each facet. The slave is the hole, and the master the shank."""
    around = mesh.points[faces, :2] - axis
    depth = np.linalg.norm(around[:, 0], axis=1) - np.linalg.norm(_interpolate(values, around), axis=1)
    return np.asarray(-depth if inward else depth)


def _interpolate(values: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    return np.asarray((values[:, None] @ nodes)[:, 0])


def _unit(vectors: np.ndarray) -> np.ndarray:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))
