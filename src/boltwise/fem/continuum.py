"""The deformable bodies of a model: their forces and stiffness at a displacement."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from boltwise.fem import elements
from boltwise.fem.material import Material, tabulate
from boltwise.fem.model import Model


class Response(NamedTuple):
    """The bodies at one displacement. `forces` is (cell, direction, node), and the rest (cell, point, ...).

    `trials` and `shares` are those of `radial_return`, and `inverses` the inverse deformation gradients.
    """

    forces: np.ndarray
    stresses: np.ndarray
    trials: np.ndarray
    shares: np.ndarray
    history: np.ndarray
    plastic_strain: np.ndarray
    inverses: np.ndarray

    @property
    def true_stresses(self) -> np.ndarray:
        """Cauchy stress as xx, yy, zz, xy, yz, xz."""
        stresses = self.stresses[..., [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]
        return np.asarray(stresses * np.linalg.det(self.inverses)[..., None]) if self.inverses.size else stresses


class Continuum:
    """The elements of `model` with one material a region."""

    def __init__(self, model: Model, materials: Sequence[Material], large: bool) -> None:
        self.mesh = mesh = model.mesh
        self.large = large
        self._moduli, self._segments = tabulate(materials)
        self._regions = mesh.regions.astype(np.int64)
        self._preloads = model.preloads
        self._dofs = mesh.cells[:, None, :] * mesh.dimension + np.arange(mesh.dimension)[:, None]
        # Triangles and tetrahedra have too many points to flow at constant volume in each, so they do it on average.
        plastic = any(material.hardening for material in materials)
        mean_dilatation = plastic and mesh.shape.is_simplex and not model.plane_stress
        if mean_dilatation and large:
            raise ValueError("large plastic deformation needs bricks or quadrilaterals")
        self._theory = (model.plane_stress, large, mean_dilatation)
        self._kept_slots: np.ndarray | None = None

    def unstrained(self) -> Response:
        points = self.mesh.volumes.shape
        tensor = (*points, 3, 3)
        return Response(
            forces=np.zeros(self._dofs.shape),
            stresses=np.zeros(tensor),
            trials=np.zeros(tensor),
            shares=np.zeros((*points, 2)),
            history=np.zeros(tensor),
            plastic_strain=np.zeros(points),
            inverses=np.zeros(tensor if self.large else (0, 0, 3, 3)) + np.eye(3),
        )

    def respond(self, displacement: np.ndarray, overlaps: np.ndarray, old: Response) -> Response:
        """The response to `displacement` from the converged state `old`, with preload sections overlapping."""
        local = displacement.ravel()[self._dofs]
        for preload, overlap in zip(self._preloads, overlaps, strict=True):
            local[preload.section.cells, 2] -= overlap * preload.section.nodes
        new = Response(np.zeros_like(old.forces), *(np.empty_like(array) for array in old[1:]))
        geometry = (self.mesh.gradients, self.mesh.volumes, self._regions)
        material = (self._moduli, self._segments, old.history, old.plastic_strain)
        elements.respond(local, *geometry, *material, *self._theory, *new)
        return new

    def nodal_forces(self, response: Response) -> np.ndarray:
        points = self.mesh.points
        return np.bincount(self._dofs.ravel(), response.forces.ravel(), points.size).reshape(points.shape)

    def add_stiffness(self, response: Response, duals: np.ndarray, slots: np.ndarray, entries: np.ndarray) -> None:
        """In small strain, the cells that have not yielded yet are assembled once and kept."""
        if self.large:
            return self._add_cells(np.arange(len(slots)), response, duals, slots, entries)
        yielding = np.any(response.shares[..., 0] < 1, axis=1)
        if slots is not self._kept_slots:
            self._kept_slots, self._kept, self._kept_entries = slots, ~yielding, np.zeros_like(entries)
            self._add_cells(np.flatnonzero(self._kept), response, duals, slots, self._kept_entries)
        elif (leaving := self._kept & yielding).any():
            elastic, lost = response._replace(shares=np.ones_like(response.shares)), np.zeros_like(entries)
            self._add_cells(np.flatnonzero(leaving), elastic, duals, slots, lost)
            self._kept &= ~leaving
            self._kept_entries -= lost
        entries += self._kept_entries
        self._add_cells(np.flatnonzero(~self._kept), response, duals, slots, entries)

    def _add_cells(
        self, cells: np.ndarray, response: Response, duals: np.ndarray, slots: np.ndarray, entries: np.ndarray
    ) -> None:
        geometry = (self.mesh.gradients, self.mesh.volumes, self._regions)
        state = (response.stresses, response.trials, duals, response.shares, response.inverses)
        elements.add_stiffness(cells, *geometry, self._moduli, *state, *self._theory, slots, entries)
