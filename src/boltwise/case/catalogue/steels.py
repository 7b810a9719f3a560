"""Structural steels by thickness: EN 1993-1-1, Table 3.1 (2005) and Tables 5.1 and 5.2 (2022)."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

THICKNESSES = (40.0, 80.0)
"""The upper ends of the two ranges of thickness."""

# grade and delivery condition: (f_y, f_u) in each range
FIRST_GENERATION = {
    "S235": ((235, 360), (215, 360)),
    "S235W": ((235, 360), (215, 340)),
    "S275": ((275, 430), (255, 410)),
    "S275N": ((275, 390), (255, 370)),
    "S275M": ((275, 370), (255, 360)),
    "S355": ((355, 490), (335, 470)),
    "S355N": ((355, 490), (335, 470)),
    "S355M": ((355, 470), (335, 450)),
    "S355W": ((355, 490), (335, 490)),
    "S420": ((420, 520), (390, 500)),
    "S420N": ((420, 520), (390, 520)),
    "S420M": ((420, 520), (390, 500)),
    "S450": ((440, 550), (410, 550)),
    "S460": ((460, 540), (430, 530)),
    "S460N": ((460, 540), (430, 540)),
    "S460M": ((460, 540), (430, 530)),
    "S460Q": ((460, 570), (440, 550)),
}
SECOND_GENERATION = {
    "S235": ((235, 360), (215, 360)),
    "S275": ((275, 390), (245, 370)),
    "S355": ((355, 490), (325, 470)),
    "S420": ((420, 510), (390, 490)),
    "S460": ((460, 540), (410, 510)),
    "S690": ((690, 770), (630, 710)),
}
# Beyond those tables, the non-alloy steels of EN 10025-2, Table 7
GREAT_THICKNESSES = (100.0, 150.0, 200.0, 250.0)
THICK_PLATE = {
    "S235": ((215, 360), (195, 350), (185, 340), (175, 340)),
    "S275": ((235, 410), (225, 400), (215, 380), (205, 380)),
    "S355": ((315, 470), (295, 450), (285, 450), (275, 450)),
}
# The least elongation at fracture of plate up to 40 mm, EN 10025-2 to -6
ELONGATION = {"S235": 0.24, "S275": 0.21, "S355": 0.20, "S420": 0.19, "S450": 0.17, "S460": 0.17, "S690": 0.14}

_NAME = re.compile(r"(S\d{3})(?:(?:J[R0O2]|K2)(?:G[1-4])?(W)?|(W)|([NMQ])(?:L1?)?)?C?(?:\+(?:N|AR|M))?(?:\+?Z[123]5)?")


class Steel(NamedTuple):
    """A steel's grade, such as S355, and its delivery condition: N, M, Q, W or none."""

    grade: str
    condition: str

    def strengths(self, thickness: float, edition: int) -> tuple[float, float] | None:
        """f_y and f_u, or None beyond the table. A grade that only one edition lists has those values in both."""
        first = FIRST_GENERATION.get(self.grade + self.condition) or FIRST_GENERATION.get(self.grade)
        second = SECOND_GENERATION.get(self.grade)
        ranges = (first or second) if edition == 2005 else (second or first)
        assert ranges
        thick = () if self.condition else THICK_PLATE.get(self.grade, ())
        rows = zip((*ranges, *thick), THICKNESSES + GREAT_THICKNESSES, strict=False)
        return next((pair for pair, up_to in rows if thickness <= up_to), None)

    def elongation(self, thickness: float) -> float:
        """The elongation at fracture, which falls by one point each above 40, 63 and 100 mm."""
        return round(ELONGATION[self.grade] - 0.01 * sum(thickness > step for step in (40, 63, 100)), 2)


@lru_cache(maxsize=64)
def find(name: str) -> Steel | None:
    """The steel that a name such as `S 355 J2+N` stands for."""
    match = _NAME.fullmatch(re.sub(r"[\s-]", "", name).upper())
    if match and match[1] in ELONGATION:
        return Steel(match[1], match[2] or match[3] or match[4] or "")
    return None
