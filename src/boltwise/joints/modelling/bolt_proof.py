"""The FKM proof of the bolts from the section forces of an analysis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from boltwise.assess.assessment import Assessment
from boltwise.case.bolts import Bolts
from boltwise.case.fkm import Fkm
from boltwise.codes.fkm.bolt import SectionForces, bolt_check
from boltwise.codes.tightening import twist_of_thread
from boltwise.record.check import Check


def worst_proof(found: Assessment, part: str, proofs: Sequence[Callable[..., Check]]) -> Check:
    """The worst of `proofs`. Each is given the `limit_factor`, which is None unless `part` is in the mechanism."""

    def worst(_: float = 1.0, on_limit: float = 1.0) -> Check:
        factor = on_limit * found.limits[part] / found.force if part in found.limits else None
        checks = (proof(limit_factor=factor) for proof in proofs)
        return max(checks, key=lambda check: (check.utilisation, check.values.get("sigma_el", 0.0)))

    found.doubt(worst)
    return worst()


def prove_bolts(
    found: Assessment, bolts: Bolts, options: Fkm, load: SectionForces, area: float, preload: float
) -> Check:
    """The proof under `load`, which is what carries the design force, and with the worst cut of the elastic run."""
    torque = twist_of_thread(bolts, preload) if bolts.torque else 0.0
    cuts = found.elastic_cuts if found.specimen.joint.bolts[0].sections else []
    proof = partial(bolt_check, bolts.properties, options, area=area, stress_area=bolts.A_s, load=load)
    tightened = partial(proof, preload=preload, thread_torque=torque)
    return worst_proof(found, "bolt", [partial(tightened, elastic=cut) for cut in cuts] or [tightened])
