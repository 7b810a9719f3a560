"""The preload of a case's bolts, as given or from their torque by VDI 2230, and the twist that tightening leaves."""

from __future__ import annotations

from boltwise.case.bolts import Bolts
from boltwise.codes import vdi2230
from boltwise.record.sheet import Sheet

# ISO 4014: the transition diameter d_a under the head exceeds d by this much, up to the size named.
_TRANSITION = ((10, 1.2), (16, 1.7), (18, 2.2), (24, 2.4), (39, 3.4), (45, 3.6), (52, 4.6))


def assembly_preload(sheet: Sheet, bolts: Bolts) -> float:
    """The preload F_M of one bolt, which is zero where the case gives neither it nor a torque."""
    if not bolts.torque:
        sheet.given("N", F_M=bolts.preload or 0.0)
        return sheet["F_M"]
    d_a = bolts.d + next((extra for size, extra in _TRANSITION if bolts.d <= size), 7.0)
    d_w = bolts.shape.d_w
    seat = bolts.shape.washer_inner if bolts.d0 >= d_w else bolts.d0  # over so wide a hole, the washer bears the head
    return vdi2230.preload_from_torque(
        sheet,
        M_A=bolts.torque,
        P=bolts.thread_pitch,
        d_2=bolts.d2,
        d_W=d_w,
        D_Ki=max(seat, d_a),
        mu_G=bolts.thread_friction,
        mu_K=bolts.mu_head,
    )


def twist_of_thread(bolts: Bolts, preload: float) -> float:
    """The part of the tightening torque that twists a bolt on the way to this preload."""
    return vdi2230.thread_torque(Sheet(), F_M=preload, P=bolts.thread_pitch, d_2=bolts.d2, mu_G=bolts.thread_friction)
