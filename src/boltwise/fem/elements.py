"""The loops over elements: stresses with nodal forces, and the tangent stiffness.

Element vectors are ordered (direction, node). Two-dimensional elements use the same 3 x 3 tensors as solids.
"""

from __future__ import annotations

import numpy as np

from boltwise.fem.compiled import inlined, kernel
from boltwise.fem.finite_strain import add_stress_stiffness, invert, multiply, store_history, trial_strain
from boltwise.fem.plasticity import contract, fill_moduli, follow, radial_return

# Ideal plasticity has no stiffness in the direction of flow. The tangent keeps this share, the forces keep none.
_LEAST_TANGENT = 1e-5


@inlined
def _displacement_gradient(displacement: np.ndarray, gradients: np.ndarray, result: np.ndarray) -> None:
    for i in range(3):
        for j in range(3):
            total = 0.0
            if max(i, j) < gradients.shape[0]:
                for a in range(gradients.shape[1]):
                    total += displacement[i, a] * gradients[j, a]
            result[i, j] = total


@kernel
def respond(
    displacements: np.ndarray,
    gradients: np.ndarray,
    volumes: np.ndarray,
    regions: np.ndarray,
    moduli: np.ndarray,
    segments: np.ndarray,
    old_history: np.ndarray,
    old_accumulated: np.ndarray,
    plane_stress: bool,
    large: bool,
    mean_dilatation: bool,
    forces: np.ndarray,
    stresses: np.ndarray,
    trials: np.ndarray,
    shares: np.ndarray,
    history: np.ndarray,
    accumulated: np.ndarray,
    inverses: np.ndarray,
) -> None:
    """Fill the arguments from `forces` on. An element that is turned inside out gets NaN forces."""
    cells, points, dimension, nodes = gradients.shape
    gradient, strain, nominal, work = np.empty((3, 3)), np.empty((3, 3)), np.empty((3, 3)), np.empty((4, 3, 3))
    for e in range(cells):
        shear, bulk = moduli[regions[e], 0], moduli[regions[e], 1]
        mean = 0.0
        if mean_dilatation:
            for q in range(points):
                _displacement_gradient(displacements[e], gradients[e, q], gradient)
                mean += (gradient[0, 0] + gradient[1, 1] + gradient[2, 2]) * volumes[e, q]
            mean /= volumes[e].sum()
        for q in range(points):
            stress, volume = stresses[e, q], volumes[e, q]
            _displacement_gradient(displacements[e], gradients[e, q], gradient)
            if large:
                for i in range(3):
                    gradient[i, i] += 1
                if invert(gradient, inverses[e, q]) <= 0:
                    volume = np.nan
                trial_strain(gradient, old_history[e, q], strain, work)
            else:
                excess = (gradient[0, 0] + gradient[1, 1] + gradient[2, 2] - mean) / 3 if mean_dilatation else 0.0
                for i in range(3):
                    for j in range(3):
                        strain[i, j] = (gradient[i, j] + gradient[j, i]) / 2 - old_history[e, q, i, j]
                    strain[i, i] -= excess
            if plane_stress:
                strain[2, 2] = -(3 * bulk - 2 * shear) / (3 * bulk + 4 * shear) * (strain[0, 0] + strain[1, 1])
            for turn in range(50):  # one pass, but for Newton's method on the thickness strain of plane stress
                accumulated[e, q], secant, tangent = radial_return(
                    strain, old_accumulated[e, q], shear, bulk, segments[regions[e]], stress, trials[e, q]
                )
                if not plane_stress or abs(stress[2, 2]) < 1e-13 * bulk:
                    break
                slope = 4 / 3 * secant
                if secant < 1 and turn < 8:  # later on, the secant alone ends any cycle around the yield point
                    slope -= 2 * (secant - tangent) * trials[e, q, 2, 2] ** 2 / contract(trials[e, q], trials[e, q])
                strain[2, 2] -= stress[2, 2] / (bulk + shear * slope)
            shares[e, q, 0], shares[e, q, 1] = secant, tangent
            third = (strain[0, 0] + strain[1, 1] + strain[2, 2]) / 3
            for i in range(3):
                for j in range(3):
                    plastic = (1 - secant) * (strain[i, j] - (third if i == j else 0.0))
                    history[e, q, i, j] = old_history[e, q, i, j] + plastic
                    strain[i, j] -= plastic
                    nominal[j, i] = stress[i, j]
            if large:
                if secant < 1:
                    store_history(inverses[e, q], strain, history[e, q], work)
                multiply(inverses[e, q], stress, nominal)
            for i in range(dimension):
                for j in range(dimension):
                    weight = nominal[j, i] * volume
                    for a in range(nodes):
                        forces[e, i, a] += weight * gradients[e, q, j, a]


@kernel
def follow_all(duals: np.ndarray, previous: np.ndarray, trials: np.ndarray) -> None:
    """`follow` at every point; the arguments are (point, component)."""
    for p in range(len(duals)):
        follow(duals[p], previous[p], trials[p])


@kernel
def add_stiffness(
    cells: np.ndarray,
    gradients: np.ndarray,
    volumes: np.ndarray,
    regions: np.ndarray,
    moduli: np.ndarray,
    stresses: np.ndarray,
    trials: np.ndarray,
    duals: np.ndarray,
    shares: np.ndarray,
    inverses: np.ndarray,
    plane_stress: bool,
    large: bool,
    mean_dilatation: bool,
    slots: np.ndarray,
    entries: np.ndarray,
) -> None:
    """Add the tangent of each of `cells`, a product of gradients, moduli and gradients, to its `slots`."""
    _, points, dimension, nodes = gradients.shape
    tensor = np.empty((3, 3, 3, 3))
    left = np.empty((points * dimension, nodes))
    right = np.empty((points * dimension, dimension, dimension, nodes))
    product = np.empty((nodes, dimension, dimension * nodes))
    dilatation = np.empty(dimension * nodes)
    flat_right, flat_product = right.reshape(len(left), -1), product.reshape(nodes, -1)
    for e in cells:
        shear, bulk = moduli[regions[e], 0], moduli[regions[e], 1]
        dilatation[:] = 0
        for q in range(points):
            secant = shares[e, q, 0]
            tangent = max(shares[e, q, 1], min(_LEAST_TANGENT, secant))
            fill_moduli(tensor, shear, 0.0 if mean_dilatation else bulk, secant, tangent, trials[e, q], duals[e, q])
            if large:
                add_stress_stiffness(tensor, stresses[e, q])
            row = q * dimension
            for j in range(dimension):
                for a in range(nodes):
                    left[row + j, a] = 0.0 if large else gradients[e, q, j, a]
                for k in range(dimension if large else 0):
                    for a in range(nodes):
                        left[row + j, a] += inverses[e, q, k, j] * gradients[e, q, k, a]
                for a in range(nodes if mean_dilatation else 0):
                    dilatation[j * nodes + a] += left[row + j, a] * volumes[e, q]
            _apply_moduli(
                tensor, volumes[e, q], plane_stress, left[row : row + dimension], right[row : row + dimension]
            )
        np.dot(left.T, flat_right, flat_product)
        _scatter(product, bulk / volumes[e].sum(), dilatation, slots[e], entries)


@inlined
def _apply_moduli(
    tensor: np.ndarray, volume: float, plane_stress: bool, gradients: np.ndarray, result: np.ndarray
) -> None:
    """result[j, i, k, a] = volume * sum over m of tensor[i, j, k, m] * gradients[m, a]"""
    dimension, nodes = gradients.shape
    for j in range(dimension):
        for i in range(dimension):
            for k in range(dimension):
                x, y, z = tensor[i, j, k, 0], tensor[i, j, k, 1], tensor[i, j, k, 2] if dimension == 3 else 0.0
                if plane_stress:
                    x -= tensor[i, j, 2, 2] * tensor[2, 2, k, 0] / tensor[2, 2, 2, 2]
                    y -= tensor[i, j, 2, 2] * tensor[2, 2, k, 1] / tensor[2, 2, 2, 2]
                for a in range(nodes):
                    result[j, i, k, a] = volume * (x * gradients[0, a] + y * gradients[1, a] + z * gradients[-1, a])


@inlined
def _scatter(product: np.ndarray, bulk: float, dilatation: np.ndarray, slots: np.ndarray, entries: np.ndarray) -> None:
    """Add an element's matrix, with the stiffness of its mean `dilatation`."""
    nodes, dimension, size = product.shape
    for i in range(dimension):
        for a in range(nodes):
            row = i * nodes + a
            weight = bulk * dilatation[row]
            for b in range(size):
                if slots[row, b] >= 0:
                    entries[np.uint32(slots[row, b])] += product[a, i, b] + weight * dilatation[b]
