"""The elements and the material law against closed forms, finite differences and scikit-fem's own assembly."""

import numpy as np
import pytest
import skfem
from fe_models import STEEL, box, build, collapse, rectangle, simplices, solve, start, traction
from scipy import sparse
from scipy.spatial.transform import Rotation
from skfem.models.elasticity import lame_parameters, linear_elasticity

from boltwise.fem.continuum import Continuum
from boltwise.fem.material import Material
from boltwise.fem.mesh import Mesh
from boltwise.fem.model import Model
from boltwise.fem.pattern import Pattern
from boltwise.meshing.bodies import near, pulled

HARDENING = Material(210_000, 0.3, ((0.0, 235.0), (0.01, 300.0)), 2000.0)
KINDS = ["quad8", "triangle6", "hexahedron20", "tetra10"]


def block(kind, size=(4, 3, 2), counts=(3, 2, 2)):
    flat = kind in KINDS[:2]
    mesh = build(rectangle((0, size[0]), (0, size[1]), *counts[:2]) if flat else box(size, counts))[0]
    return mesh if mesh.kind == kind else simplices(mesh)


def distorted(mesh):
    """The same outline, with inner corners moved at random and straight edges between them."""
    points, corners = mesh.points.copy(), len(mesh.shape.corners)
    inner = np.setdiff1d(mesh.cells[:, :corners], mesh.boundary[0])
    points[inner] += np.random.default_rng(1).uniform(-0.2, 0.2, points[inner].shape)
    points[mesh.cells[:, corners:]] = points[mesh.cells[:, mesh.shape.edges]].mean(axis=2)
    return Mesh(points, mesh.cells, mesh.kind, mesh.regions)


def free(mesh, **options):
    return Model(mesh, np.zeros(mesh.points.shape, dtype=bool), np.ones_like(mesh.points), **options)


def tangent(continuum, model, response):
    equations = model.equations_of(model.mesh.cells)
    pattern = Pattern(model.unknowns, [equations])
    entries = np.zeros(len(pattern.rows))
    size = np.linalg.norm(response.trials, axis=(2, 3), keepdims=True)
    continuum.add_stiffness(response, response.trials / np.maximum(size, 1), pattern.slots(equations), entries)
    lower = pattern.matrix(entries)
    return lower + sparse.tril(lower, -1).T


@pytest.mark.parametrize("kind", KINDS)
def test_a_distorted_patch_carries_uniform_stress(kind):
    mesh = distorted(block(kind))
    stress = np.diag([100.0, -40.0, 25.0][: mesh.dimension])
    load = traction(mesh, np.ones(len(mesh.points), dtype=bool), stress)
    _, found = solve(Model(mesh, near(mesh.points, 0), load, plane_stress=mesh.dimension == 2))
    expected = [100, -40, 25 if mesh.dimension == 3 else 0, 0, 0, 0]
    assert found == pytest.approx(np.tile(expected, (len(found), 1)), abs=1e-2)


def test_the_kept_elastic_cells_follow_yielding_and_unloading():
    model = free(distorted(block("hexahedron20")))
    continuum, points = Continuum(model, [HARDENING], large=False), model.mesh.points
    equations = model.equations_of(model.mesh.cells)
    pattern = Pattern(model.unknowns, [equations])
    slots, rest, yielding = pattern.slots(equations), continuum.unstrained(), []
    for strain in (0, 4e-3, 2e-2, 0):
        response = continuum.respond(strain * (points / points.max(axis=0)) ** 2 * [1, 0, 0], np.zeros(0), rest)
        yielding.append((response.shares[..., 0] < 1).any(axis=1).mean())
        kept, anew = np.zeros((2, len(pattern.rows)))
        continuum.add_stiffness(response, response.trials, slots, kept)
        Continuum(model, [HARDENING], large=False).add_stiffness(response, response.trials, slots, anew)
        assert kept == pytest.approx(anew, abs=1e-9 * anew.max())
    assert 0 == yielding[3] < yielding[1] < yielding[2]


def test_the_stiffness_is_that_of_a_bilinear_form():
    oracle = skfem.Basis(skfem.MeshTet().refined(1), skfem.ElementVector(skfem.ElementTetP2()))
    expected = linear_elasticity(*lame_parameters(210_000, 0.3)).assemble(oracle)
    mesh = Mesh(oracle.doflocs.T[::3], oracle.element_dofs[::3].T // 3, "tetra10", np.zeros(oracle.nelems, dtype=int))
    cells = np.where(mesh.volumes[:, :1] > 0, mesh.cells, mesh.cells[:, [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]])
    model = free(Mesh(mesh.points, cells.astype(int), "tetra10", mesh.regions))
    continuum = Continuum(model, [STEEL], large=False)
    response = continuum.respond(np.zeros_like(mesh.points), np.zeros(0), continuum.unstrained())
    assert abs(tangent(continuum, model, response) - expected).max() < 1e-9 * abs(expected).max()


@pytest.mark.parametrize(
    ("kind", "plane_stress", "large"),
    [
        *((kind, False, False) for kind in KINDS),
        ("quad8", True, False),
        ("quad8", True, True),
        ("hexahedron20", False, True),
    ],
)
def test_the_tangent_is_the_derivative_of_the_forces(kind, plane_stress, large):
    model = free(distorted(block(kind)), plane_stress=plane_stress)
    continuum, random, none = Continuum(model, [HARDENING], large), np.random.default_rng(2), np.zeros(0)
    first, second, direction = (random.normal(size=model.mesh.points.shape) for _ in range(3))
    old = continuum.respond(5e-4 * first, none, continuum.unstrained())
    at = 5e-4 * first + 3e-4 * second
    response = continuum.respond(at, none, old)
    assert 0.2 < (response.shares[..., 0] < 1).mean() < 1  # some points flow, and some do not
    ahead, behind = (continuum.nodal_forces(continuum.respond(at + h * direction, none, old)) for h in (1e-9, -1e-9))
    expected = (ahead - behind).ravel() / 2e-9
    found = tangent(continuum, model, response) @ direction.ravel()
    assert np.linalg.norm(found - expected) < 1e-5 * np.linalg.norm(expected)


def stretched(kind, material, strain, large):
    mesh = block(kind, (1, 1, 1), (1, 1, 2))
    load, tie = pulled(mesh, near(mesh.points[:, 0], 1), 0)
    run = start(Model(mesh, near(mesh.points, 0), load, (tie,), plane_stress=kind == "quad8"), material, large=large)
    return list(run.march(1e-3, 0.05, strain))[-1]


@pytest.mark.parametrize("kind", ["quad8", "hexahedron20"])
def test_a_bar_follows_its_hardening_table(kind):
    # 300 MPa at a plastic strain of 0.01, and 2000 MPa more per unit beyond
    assert stretched(kind, HARDENING, 0.03 + 340 / 210_000, large=False).load_factor == pytest.approx(340, rel=1e-3)


@pytest.mark.parametrize("kind", ["quad8", "hexahedron20"])
def test_a_bar_stretched_far_has_true_stress_and_strain(kind):
    true_stress = 300 + 2000 * 0.19
    stretch = np.exp(0.2 + true_stress / 210_000)
    state = stretched(kind, HARDENING, stretch - 1, large=True)
    assert state.load_factor == pytest.approx(true_stress / stretch, rel=1e-3)
    assert state.response.plastic_strain == pytest.approx(0.2, rel=1e-3)


def test_a_large_rotation_makes_no_stress():
    model = free(block("hexahedron20"))
    continuum, points = Continuum(model, [HARDENING], large=True), model.mesh.points
    turned = Rotation.from_rotvec([0.5, -1.0, 0.8]).apply(points) - points
    assert np.abs(continuum.respond(turned, np.zeros(0), continuum.unstrained()).stresses).max() < 1e-6


@pytest.mark.parametrize("kind", KINDS)
def test_a_rectangle_in_bending_has_a_form_factor_of_one_and_a_half(kind):
    mesh = block(kind, (20, 10, 2), (6, 8, 1))
    x, y = mesh.points[:, :2].T
    fixed = np.zeros(mesh.points.shape, dtype=bool)
    fixed[near(x, 0), 0] = fixed[near(x, 0) & near(y, 5)] = True

    def hinge(points):  # the stress of a hinge, whose moment is the elastic limit at a load factor of 1
        tensor = np.zeros((*points.shape, mesh.dimension))
        tensor[..., 0, 0] = np.sign(points[..., 1] - 5) * 235 / 1.5
        return tensor

    model = Model(mesh, fixed, traction(mesh, near(x, 20), hinge), plane_stress=mesh.dimension == 2)
    assert collapse(model, STEEL.ideal_plastic(235), 1.0) == pytest.approx(1.5, rel=0.01)
