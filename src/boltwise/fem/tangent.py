"""The tangent matrix of a model: its pattern, which grows when contact finds new pairs, and the solver on it."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from boltwise.fem import memory
from boltwise.fem.contact import Contact, Tractions
from boltwise.fem.continuum import Continuum, Response
from boltwise.fem.linear import LinearSolver
from boltwise.fem.model import Model
from boltwise.fem.pairing import Pairs, pair
from boltwise.fem.pattern import Pattern


class Tangent:
    """Shared by all runs of one model, so that they order the matrix once. It counts the work that they do.

    Only faces that touch or soon may are coupled, since every coupling adds fill to the factor.
    A model that needs more than `memory_limit` MB, or than the machine has, is refused.
    """

    def __init__(self, model: Model, memory_limit: float | None = None) -> None:
        self.model = model
        self.load = model.gather(model.load)
        self.iterations = 0
        self.solver = LinearSolver(self.load)
        self._memory_limit = memory_limit
        self._budget(0)
        self._cells = model.equations_of(model.mesh.cells)
        self._coupled: dict[bytes, np.ndarray] = {}
        self._pattern: Pattern | None = None
        self._contact: Contact | None = None
        self._placed = np.zeros(0, dtype=bool)

    @cached_property
    def seated_pairs(self) -> list[Pairs]:
        """The contact pairs with all clearances closed, which every run in small strain keeps throughout."""
        model = self.model
        return pair(model, np.zeros_like(model.mesh.points) if model.seat is None else model.seat)

    def assemble(
        self, continuum: Continuum, response: Response, contact: Contact, tractions: Tractions, duals: list[np.ndarray]
    ) -> np.ndarray:
        """The entries of the matrix. `duals` are those of plastic flow and of friction."""
        if self._pattern is None or contact is not self._contact or not self._placed[contact.touching(tractions)].all():
            self._pattern = self._place(contact, tractions)
        entries = np.zeros(len(self._pattern.rows))
        continuum.add_stiffness(response, duals[0].reshape(response.trials.shape), self._cell_slots, entries)
        contact.add_stiffness(tractions, duals[1], self._contact_slots, entries)
        return entries

    def _place(self, contact: Contact, tractions: Tractions) -> Pattern:
        """Find the slots of the couplings of `contact`, in a larger pattern if one that touches has none."""
        pattern, couplings = self._pattern, self.model.equations_of(contact.couplings)
        if pattern is None or not pattern.holds(couplings[contact.touching(tractions)]).all():
            self._coupled |= {row.tobytes(): row for row in couplings[contact.close(tractions)]}
            coupled = np.array(list(self._coupled.values()), dtype=int).reshape(-1, couplings.shape[1])
            pattern = Pattern(self.model.unknowns, [self._cells, coupled])
            self._budget(self.solver.order(pattern))
            self._cell_slots = pattern.slots(self._cells)
        self._contact, self._placed, self._contact_slots = contact, pattern.holds(couplings), pattern.slots(couplings)
        return pattern

    def _budget(self, factor_entries: int) -> None:
        self.factor_entries, self.memory = factor_entries, memory.estimate(self.model.mesh, factor_entries)
        memory.require(self.memory, self._memory_limit, self.model.unknowns)
