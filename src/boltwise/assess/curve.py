"""The curve run: load against displacement with the real hardening, and what is read along it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from boltwise.assess.gauges import bears, bolt_forces, faying_force, mean_plastic_strain, slips
from boltwise.assess.specimen import Specimen
from boltwise.codes.fkm.bolt import SectionForces
from boltwise.fem.newton import State
from boltwise.fem.stepping import Run

STRAIN_LIMIT = 0.05  # the plastic strain of EN 1993-1-5, Annex C
_BEND = 0.06  # straight lines between the steps then miss a smooth curve by about 1 %
_MISS = 0.025  # and a sharp knee, such as where a joint slips, by about this share
_LEVELLED = 0.15  # tangent over secant stiffness, below which a curve without a given travel may end
_LAST_STRAIN = 0.15


class Curve:
    """All figures are those of the whole joint. They are kept step by step, so a run that fails leaves what it had."""

    def __init__(self, specimen: Specimen, run: Run) -> None:
        self._specimen, self._joint, self._run = specimen, specimen.joint, run
        self.points: list[list[float]] = []
        self._bolts: list[list[SectionForces]] = []
        self._faying: list[float] = []
        self._strains: list[dict[str, float]] = []
        self._slip_load: float | None = None

    def follow(self, travel: float | None) -> Iterator[State]:
        """Step on to `travel`. Without one, the curve ends when it has levelled out beyond the strain limit."""
        joint, run = self._joint, self._run
        self._record(run.state)
        end = travel / joint.displacement_scale if travel else 2 * joint.travel + 30 * self._specimen.first_step
        friction = joint.model.interfaces[0].friction * sum(preload.force for preload in joint.model.preloads)
        may_slip = bool(friction) and joint.model.seat is not None
        first_load = friction / 3 if may_slip else math.inf
        # A plane model does not slip. Its only knees are ripples, where one more element comes to bear on a bolt.
        miss = _MISS if joint.model.mesh.dimension == 3 else math.inf
        for state in run.march(self._specimen.first_step, _BEND, end, first_load=first_load, miss=miss):
            self._record(state)
            if may_slip and slips(joint, state) and (self._slip_load is None or not bears(joint, state)):
                self._slip_load = max(self._slip_load or 0.0, self.points[-1][1])
            yield state
            if not travel and self._has_ended(state):
                return

    def figures(self) -> dict[str, Any]:
        """The entries of the result's `analysis`."""
        if len(self.points) < 2:
            return {}
        displacements, forces = np.array(self.points).T
        strains = np.maximum.accumulate([max(step.values(), default=0.0) for step in self._strains])
        figures: dict[str, Any] = {
            "curve": self.points,
            "initial_stiffness": forces[1] / displacements[1],
            "slip_load": self._slip_load,
            "plastic_strain": strains.tolist(),
        }
        for name, values in (("load", forces), ("displacement", displacements)):
            reached = strains[-1] >= STRAIN_LIMIT
            figures[f"strain_limit_{name}"] = float(np.interp(STRAIN_LIMIT, strains, values)) if reached else None
        history = np.array(self._bolts).transpose(1, 2, 0).tolist()
        figures["bolts"] = [
            {"position": list(bolt.axis), **dict(zip(SectionForces._fields, own, strict=True))}
            for bolt, own in zip(self._joint.bolts, history, strict=True)
        ]
        if self._joint.model.mesh.dimension == 3:
            figures["contact_force" if self._joint.holes else "prying_force"] = self._faying
        return figures

    def warnings(self) -> Iterator[str]:
        for stock in {stock.part: stock for stock in self._specimen.regions if stock}.values():
            beyond = [step.get(stock.part, 0.0) > stock.properties.elongation for step in self._strains]
            if any(beyond):
                yield (
                    f"From {self.points[beyond.index(True)][0]:.3g} mm on, the {stock.part} is strained beyond its "
                    "elongation at fracture. The curve goes on, since fracture is not modelled."
                )

    def _record(self, state: State) -> None:
        joint = self._joint
        self.points.append([self._run.displacement * joint.displacement_scale, state.load_factor * joint.force_scale])
        self._bolts.append(bolt_forces(joint, state, self._run.continuum.large))
        self._faying.append(faying_force(joint, state))
        self._strains.append(mean_plastic_strain(self._specimen, state))

    def _has_ended(self, state: State) -> bool:
        (start, before), (end, force) = self.points[-2:]
        strain = max(self._strains[-1].values(), default=0.0)
        levelled = (force - before) / (end - start) < _LEVELLED * force / end
        return (
            strain >= _LAST_STRAIN or (strain >= STRAIN_LIMIT and levelled) or self._joint.elongation(state.nodal) >= 2
        )
