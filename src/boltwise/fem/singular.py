"""Where elastic stress has no limit under refinement, and the mean over a fixed radius that stands in for it."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from boltwise.fem.mesh import Mesh, normals
from boltwise.fem.recovery import unaveraged

_SHARP = math.cos(math.radians(25))  # faces that meet at a smaller angle are facets of one smooth surface


def sharp_edges(mesh: Mesh, mirrors: tuple[int, ...] = ()) -> tuple[np.ndarray, np.ndarray]:
    """Masks of the nodes on re-entrant edges, and on outer ones. A plane of symmetry in `mirrors` makes no edge."""
    faces, face = mesh.boundary[0], mesh.face_shape
    for axis in mirrors:
        faces = faces[np.abs(mesh.points[faces, axis]).max(axis=1) > 1e-6]
    # Two faces share each end of a line in the plane, and the middle node of each edge in space.
    corners = len(face.corners)
    edges = np.array([[0], [1]] if mesh.dimension == 2 else [[corners + i, *e] for i, e in enumerate(face.edges)])
    tangents = face.evaluate(face.nodes[edges[:, 0]])[1] @ mesh.points[faces][:, None]
    normal = normals(tangents).reshape(-1, mesh.dimension)
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    inward = ((face.corners.mean(axis=0) - face.nodes[edges[:, 0]])[:, None] @ tangents).reshape(normal.shape)
    nodes = faces[:, edges].reshape(len(normal), -1)
    order = np.argsort(nodes[:, 0], kind="stable")
    shared = nodes[order[1:], 0] == nodes[order[:-1], 0]
    one, other = order[:-1][shared], order[1:][shared]
    sharp = np.sum(normal[one] * normal[other], axis=1) < _SHARP
    hollow = np.sum(normal[one] * inward[other], axis=1) > 0
    masks = np.zeros((2, len(mesh.points)), dtype=bool)
    masks[0, nodes[one[sharp & hollow]]] = masks[1, nodes[one[sharp & ~hollow]]] = True
    return masks[0], masks[1]


def within(mesh: Mesh, nodes: np.ndarray, radius: float) -> np.ndarray:
    """The mask of the nodes that are nearer than `radius` to one of the mask `nodes`."""
    if not nodes.any():
        return nodes
    return np.asarray(cKDTree(mesh.points[nodes]).query(mesh.points, distance_upper_bound=radius)[0] < radius)


def ball_mean(mesh: Mesh, values: np.ndarray, cells: np.ndarray, centres: np.ndarray, radius: float) -> np.ndarray:
    """The mean of `values` (cell, point, component) over what lies of `cells` within `radius` of each of `centres`.

    The weight falls from the centre to zero at the rim, so that the mean does not jump with the mesh.
    """
    nodes = mesh.points[mesh.cells[cells]]
    low, high = nodes.min(axis=1), nodes.max(axis=1)
    reach = np.linalg.norm(high - low, axis=1) / 2 + radius
    near = cKDTree(centres).query((low + high) / 2)[0] < reach
    functions, weights = mesh.shape.samples
    points = (functions @ nodes[near]).reshape(-1, mesh.dimension)
    samples = (functions @ unaveraged(mesh, values[cells[near]])).reshape(len(points), -1)
    volumes = np.outer(mesh.volumes[cells[near]].sum(axis=1), np.abs(weights)).ravel()
    tree = cKDTree(points, leafsize=64, balanced_tree=False, compact_nodes=False)  # quick to build, for one use
    pairs = cKDTree(centres).sparse_distance_matrix(tree, radius, output_type="ndarray")
    # The nearest sample always counts a little, for an element so large that the ball holds none.
    centre, sample = np.r_[pairs["i"], np.arange(len(centres))], np.r_[pairs["j"], tree.query(centres)[1]]
    weight = volumes[sample] * np.r_[1 - (pairs["v"] / radius) ** 2, np.full(len(centres), 1e-9)]
    sums = np.stack([np.bincount(centre, weight * column[sample]) for column in samples.T], axis=1)
    return np.asarray(sums / np.bincount(centre, weight)[:, None])
