"""The plane thesis run as it is, and with the tangent from scikit-fem's `BilinearForm` and SciPy's `spsolve`.

Mesh, material routine, contact and Newton's method stay the same, so the ratio is that of assembly and solver alone.

python benchmarks/plain.py
"""

import gc
import time
from functools import cache
from unittest.mock import patch

import numpy as np
import skfem
from measuring import EXAMPLES
from scipy import sparse
from scipy.sparse.linalg import spsolve
from skfem.helpers import ddot, sym_grad

import boltwise
from boltwise.fem.linear import LinearSolver
from boltwise.fem.tangent import Tangent

_assemble = Tangent.assemble


@skfem.BilinearForm
def stiffness(u, v, w):
    return ddot(np.einsum("ijkl...,kl...->ij...", w.moduli, sym_grad(u)), sym_grad(v))


@cache
def basis_of(tangent):
    """scikit-fem's basis on the same curved cells, and the matrix from our equations to its unknowns."""
    model, mesh = tangent.model, tangent.model.mesh
    centres = (mesh.shape.evaluate(np.array([[0.5, 0.5]]))[0] @ mesh.points[mesh.cells])[:, 0]
    cells = np.c_[mesh.cells, len(mesh.points) + np.arange(len(centres))]
    curved = skfem.MeshQuad2(np.vstack([mesh.points, centres]).T.copy(), cells.T.copy())
    basis = skfem.Basis(curved, skfem.ElementVector(skfem.ElementQuadS2()), intorder=2)
    equations = np.empty(basis.N, dtype=int)
    equations[basis.element_dofs] = model.equations[mesh.cells].reshape(len(cells), -1).T
    free = np.flatnonzero(equations >= 0)
    return basis, sparse.csr_matrix((np.ones(len(free)), (free, equations[free])), (basis.N, model.unknowns))


def plane_stress_moduli(continuum, response, duals):
    shear, bulk = continuum._moduli[continuum.mesh.regions].T[:, :, None]
    secant, slope = response.shares[..., 0], np.maximum(response.shares[..., 1], 1e-5)
    unit, flow = np.eye(3), response.trials / np.linalg.norm(response.trials, axis=(2, 3), keepdims=True).clip(1e-12)
    spherical, crossed = np.einsum("ij,kl->ijkl", unit, unit), np.einsum("ik,jl->ijkl", unit, unit)
    softening = np.einsum("eqij,eqkl->ijkleq", flow, duals.reshape(flow.shape))
    moduli = np.multiply.outer(spherical, bulk - 2 * shear * secant / 3) + np.multiply.outer(
        crossed, 2 * shear * secant
    )
    moduli -= shear * (secant - slope) * (softening + softening.transpose(2, 3, 0, 1, 4, 5))
    return (moduli - moduli[:, :, 2:, 2:] * moduli[2:, 2:] / moduli[2, 2, 2, 2])[:2, :2, :2, :2]


def assemble(tangent, continuum, response, contact, tractions, duals):
    basis, selection = basis_of(tangent)
    with patch.object(continuum, "add_stiffness", lambda *arguments: None):
        entries = _assemble(tangent, continuum, response, contact, tractions, duals)
    springs = tangent.solver.pattern.matrix(entries)
    bodies = stiffness.assemble(basis, moduli=plane_stress_moduli(continuum, response, duals[0]))
    matrix = selection.T @ bodies @ selection + springs + sparse.tril(springs, -1).T
    return (matrix + sparse.diags(1e-11 * matrix.diagonal())).tocsc()


def solve(solver, matrix, residual, held, *_):
    load = solver._load
    correction, compliance = spsolve(matrix, np.c_[residual, load]).T
    return correction - held * compliance * (load @ correction) / (load @ compliance)


def timed(label):
    gc.collect()  # so that neither run pays for what the other left
    start = time.perf_counter()
    analysis = boltwise.run(EXAMPLES / "thesis.toml").analysis
    seconds = time.perf_counter() - start
    print(f"{label}: {seconds:.2f} s, {analysis['iterations']} iterations, limit load {analysis['limit_load']:.0f} N")
    return seconds


def plain():
    with (
        patch.object(Tangent, "assemble", assemble),
        patch.object(LinearSolver, "solve", solve),
        patch.object(LinearSolver, "compliance", lambda solver, matrix: spsolve(matrix, solver._load)),
    ):
        return timed("BilinearForm and spsolve")


if __name__ == "__main__":
    timed("first run, with imports")
    fast, slow = np.median([(timed("boltwise"), plain()) for _ in range(5)], axis=0)
    print(f"medians {fast:.2f} s and {slow:.2f} s, ratio {slow / fast:.1f}")
