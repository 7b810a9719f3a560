"""Contact with Coulomb friction, by a penalty at the quadrature points of the slave faces.

Pairs and normals stand still during one solution for equilibrium, and the friction bound during one iteration. Each
iteration then descends on a convex energy with a symmetric tangent.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from boltwise.fem.compiled import inlined, kernel
from boltwise.fem.model import Model
from boltwise.fem.pairing import Pairs

STICK = 0.1  # tangential penalty over the normal one
_TOUCH = 1e-9  # a gap in mm that is round-off
_CLOSE = 0.35  # share of an interface's widest gap within which a point may soon touch
_LEAST_TANGENT = 1e-4  # share of its secant stiffness that a sliding point keeps in the tangent


class Tractions(NamedTuple):
    """At each contact point: gap, pressure, friction stress on the slave, and its trial value over its bound."""

    gaps: np.ndarray
    pressures: np.ndarray
    friction: np.ndarray
    trials: np.ndarray


class Contact:
    """All contact points of `model`, with the `pairs` found at `displacement`. `moduli` is Young's modulus by region.

    Round interfaces get the share `shank_penalty` of their usual penalty.
    """

    def __init__(
        self,
        model: Model,
        moduli: Sequence[float],
        displacement: np.ndarray,
        pairs: Sequence[Pairs],
        shank_penalty: float = 1.0,
    ) -> None:
        mesh, self.pairs = model.mesh, pairs
        width = 2 * len(mesh.face_shape.nodes)
        areas = [np.linalg.norm(mesh.face_quadrature(i.slave, i.degree)[2], axis=2) for i in model.interfaces]
        counts = [area.size for area in areas]
        self.interface = np.repeat(np.arange(len(counts)), counts).astype(int)
        self.areas = _join([area.ravel() for area in areas])
        self.paired = _join([p.faces for p in self.pairs]) >= 0
        self.normals = _join([p.normals for p in self.pairs], mesh.dimension)
        self.nodes = _join([p.nodes for p in self.pairs], width).astype(int)
        self.weights = _join([p.weights for p in self.pairs], width)
        shares = [shank_penalty if interface.axis else 1.0 for interface in model.interfaces]
        self.penalties = (penalties(model, moduli) * shares)[self.interface]
        self.coefficients = np.array([i.friction for i in model.interfaces])[self.interface]
        self._nodal_shape = mesh.points.shape
        self._paired_gaps = np.where(self.paired, _join([p.gaps for p in self.pairs]), np.inf)
        self._gaps = self._paired_gaps - self.opening(displacement)
        # Points that join the same two faces share their place in the matrix.
        keys = np.ascontiguousarray(self.nodes[self.paired]).view(f"V{8 * width}").ravel()
        _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
        self.couplings = self.nodes[self.paired][first]
        self._coupling = np.full(len(self.nodes), -1)
        self._coupling[self.paired] = inverse

    def opening(self, displacement: np.ndarray) -> np.ndarray:
        """By how much `displacement` widens each gap."""
        return _opening(self.nodes, self.weights, self.normals, displacement)

    def respond(
        self, displacement: np.ndarray, increment: np.ndarray, old: np.ndarray, bearing: np.ndarray | None = None
    ) -> Tractions:
        """Tractions after `increment` from the friction stress `old`. The pressure `bearing` bounds friction."""
        gaps = self._gaps + self.opening(displacement)
        pressures = self.penalties * np.maximum(-gaps, 0)
        bounds = self.coefficients * (pressures if bearing is None else bearing)
        rubbing = _friction(self.nodes, self.weights, self.normals, self.penalties, increment, old, bounds)
        return Tractions(gaps, pressures, *rubbing)

    def touching(self, tractions: Tractions) -> np.ndarray:
        """The coupling of each closed point."""
        return np.asarray(self._coupling[tractions.gaps < _TOUCH])

    def close(self, tractions: Tractions) -> np.ndarray:
        """The couplings that are closed, or nearer than most of their interface, now or where they were paired."""
        if self.normals.shape[1] == 2:  # in the plane, all of them together cost less than ordering once more
            return np.arange(len(self.couplings))
        close = tractions.gaps < _TOUCH
        for gaps in (tractions.gaps, self._paired_gaps):
            widest = np.zeros(len(self.pairs))
            np.maximum.at(widest, self.interface[self.paired], gaps[self.paired])
            close |= gaps < _CLOSE * widest[self.interface] + 1e-3
        return np.unique(self._coupling[close])

    def forces(self, tractions: Tractions) -> np.ndarray:
        """The force on the slave at each point."""
        return np.asarray((tractions.pressures[:, None] * self.normals + tractions.friction) * self.areas[:, None])

    def nodal_forces(self, tractions: Tractions) -> np.ndarray:
        """The forces that contact puts on the nodes."""
        nodal = np.zeros(self._nodal_shape)
        _add_forces(self.nodes, self.weights, self.forces(tractions), nodal)
        return nodal

    def add_stiffness(self, tractions: Tractions, duals: np.ndarray, slots: np.ndarray, entries: np.ndarray) -> None:
        """Add the tangent; `slots` belong to `couplings`. Friction is linearised as plasticity is, with `duals`."""
        points = np.flatnonzero(tractions.gaps < _TOUCH)
        normal, trial = self.normals[points], tractions.trials[points]
        excess = np.maximum(np.linalg.norm(trial, axis=1), 1)[:, None, None]
        across = normal[:, :, None] * normal[:, None, :]
        sliding = (excess > 1) * (1 - _LEAST_TANGENT) * trial[:, :, None] * duals[points, None, :] / excess
        along = (np.eye(normal.shape[1]) - across - (sliding + sliding.transpose(0, 2, 1)) / 2) / excess
        tensors = across + STICK * (self.coefficients[points] > 0)[:, None, None] * along
        tensors *= (self.penalties * self.areas)[points, None, None]
        _add_springs(tensors, self.weights[points], self._coupling[points], slots, entries)


def penalties(model: Model, moduli: Sequence[float]) -> np.ndarray:
    """Pressure per overlap for each interface, from its softer side and its smaller faces."""
    mesh = model.mesh
    modulus = np.empty(len(mesh.points))
    modulus[mesh.cells] = np.asarray(moduli)[mesh.regions, None]
    result = []
    for interface in model.interfaces:
        areas = np.linalg.norm(mesh.face_quadrature(interface.slave)[2], axis=2).sum(axis=1)
        size = np.sort(areas)[len(areas) // 4] ** (1 / (mesh.dimension - 1))
        result.append(model.penalty * min(modulus[interface.slave].min(), modulus[interface.master].min()) / size)
    return np.array(result)


def _join(arrays: Sequence[np.ndarray], *width: int) -> np.ndarray:
    return np.concatenate([np.empty((0, *width)), *arrays])


@inlined
def _relative(nodes: np.ndarray, weights: np.ndarray, displacement: np.ndarray, point: int, direction: int) -> float:
    """The slave's displacement less the master's."""
    total = 0.0
    for a in range(nodes.shape[1]):
        total += weights[point, a] * displacement[np.uint64(nodes[point, a]), direction]
    return total


@kernel
def _opening(nodes: np.ndarray, weights: np.ndarray, normals: np.ndarray, displacement: np.ndarray) -> np.ndarray:
    result = np.zeros(len(nodes))
    for p in range(len(nodes)):
        for i in range(normals.shape[1]):
            result[p] += normals[p, i] * _relative(nodes, weights, displacement, p, i)
    return result


@kernel
def _friction(
    nodes: np.ndarray,
    weights: np.ndarray,
    normals: np.ndarray,
    stiffness: np.ndarray,
    increment: np.ndarray,
    old: np.ndarray,
    bounds: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Coulomb's law: the friction stress, and its trial value over its bound. `stiffness` is the normal penalty."""
    friction, trials = np.zeros(old.shape), np.zeros(old.shape)
    dimension = old.shape[1]
    for p in range(len(nodes)):
        if bounds[p] > 1e-12:
            across, square = 0.0, 0.0
            for i in range(dimension):
                trials[p, i] = old[p, i] - STICK * stiffness[p] * _relative(nodes, weights, increment, p, i)
                across += trials[p, i] * normals[p, i]
            for i in range(dimension):
                trials[p, i] = (trials[p, i] - across * normals[p, i]) / bounds[p]
                square += trials[p, i] ** 2
            for i in range(dimension):
                friction[p, i] = trials[p, i] * bounds[p] / max(math.sqrt(square), 1)
    return friction, trials


@kernel
def _add_forces(nodes: np.ndarray, weights: np.ndarray, forces: np.ndarray, nodal: np.ndarray) -> None:
    for p in range(len(nodes)):
        for i in range(forces.shape[1]):
            if forces[p, i] != 0:
                for a in range(nodes.shape[1]):
                    nodal[np.uint64(nodes[p, a]), i] += weights[p, a] * forces[p, i]


@kernel
def _add_springs(
    tensors: np.ndarray, weights: np.ndarray, couplings: np.ndarray, slots: np.ndarray, entries: np.ndarray
) -> None:
    dimension, nodes = tensors.shape[1], weights.shape[1]
    local = np.zeros(slots.shape[1:])
    row = np.empty(dimension * nodes)
    for p in range(len(tensors)):
        for i in range(dimension):
            for k in range(dimension):
                for b in range(nodes):
                    row[k * nodes + b] = tensors[p, i, k] * weights[p, b]
            for a in range(nodes):
                for b in range(len(row)):
                    local[i * nodes + a, b] += weights[p, a] * row[b]
        if p + 1 == len(tensors) or couplings[p + 1] != couplings[p]:
            for a in range(len(row)):
                for b in range(len(row)):
                    if slots[couplings[p], a, b] >= 0:
                        entries[slots[couplings[p], a, b]] += local[a, b]
                    local[a, b] = 0
