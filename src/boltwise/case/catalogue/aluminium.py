"""Wrought aluminium and its weld metal: EN 1999-1-1, Tables 3.2 and 8.8, after Convent (2015), section 2.5.1."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple


class Product(NamedTuple):
    """An alloy in some tempers and forms, thicker than `above` and up to `up_to`."""

    alloy: str
    tempers: str
    forms: str
    above: float
    up_to: float
    f_o: float
    f_u: float
    elongation_percent: float
    f_o_haz: float
    f_u_haz: float


_PROFILES = "extruded hollow"
_EXTRUDED = "extruded hollow tube bar"

PRODUCTS = [
    # Table 3.2a: sheet, strip and plate
    Product("3004", "H14", "sheet", 0, 6, 180, 220, 1, 75, 155),
    Product("3004", "H24 H34", "sheet", 0, 3, 170, 220, 3, 75, 155),
    Product("3004", "H16", "sheet", 0, 4, 200, 240, 1, 75, 155),
    Product("3004", "H26 H36", "sheet", 0, 3, 190, 240, 3, 75, 155),
    Product("3005", "H14", "sheet", 0, 6, 150, 170, 1, 56, 115),
    Product("3005", "H24", "sheet", 0, 3, 130, 170, 4, 56, 115),
    Product("3005", "H16", "sheet", 0, 4, 175, 195, 1, 56, 115),
    Product("3005", "H26", "sheet", 0, 3, 160, 195, 3, 56, 115),
    Product("3103", "H14", "sheet", 0, 25, 120, 140, 2, 44, 90),
    Product("3103", "H24", "sheet", 0, 12.5, 110, 140, 4, 44, 90),
    Product("3103", "H16", "sheet", 0, 4, 145, 160, 1, 44, 90),
    Product("3103", "H26", "sheet", 0, 4, 135, 160, 2, 44, 90),
    Product("5005", "O H111", "sheet", 0, 50, 35, 100, 15, 35, 100),
    Product("5005", "H12", "sheet", 0, 12.5, 95, 125, 2, 44, 100),
    Product("5005", "H22 H32", "sheet", 0, 12.5, 80, 125, 4, 44, 100),
    Product("5005", "H14", "sheet", 0, 12.5, 120, 145, 2, 44, 100),
    Product("5005", "H24 H34", "sheet", 0, 12.5, 110, 145, 3, 44, 100),
    Product("5052", "H12", "sheet", 0, 40, 160, 210, 4, 80, 170),
    Product("5052", "H22 H32", "sheet", 0, 40, 130, 210, 5, 80, 170),
    Product("5052", "H14", "sheet", 0, 25, 180, 230, 3, 80, 170),
    Product("5052", "H24 H34", "sheet", 0, 25, 150, 230, 4, 80, 170),
    Product("5049", "O H111", "sheet", 0, 100, 80, 190, 12, 80, 190),
    Product("5049", "H14", "sheet", 0, 25, 190, 240, 3, 100, 190),
    Product("5049", "H24 H34", "sheet", 0, 25, 160, 240, 6, 100, 190),
    Product("5454", "O H111", "sheet", 0, 80, 85, 215, 12, 85, 215),
    Product("5454", "H14", "sheet", 0, 25, 220, 270, 2, 105, 215),
    Product("5454", "H24 H34", "sheet", 0, 25, 200, 270, 4, 105, 215),
    Product("5754", "O H111", "sheet", 0, 100, 80, 190, 12, 80, 190),
    Product("5754", "H14", "sheet", 0, 25, 190, 240, 3, 100, 190),
    Product("5754", "H24 H34", "sheet", 0, 25, 160, 240, 6, 100, 190),
    Product("5083", "O H111", "sheet", 0, 50, 125, 275, 11, 125, 275),
    Product("5083", "O H111", "sheet", 50, 80, 115, 270, 14, 115, 270),
    Product("5083", "H12", "sheet", 0, 40, 250, 305, 3, 155, 275),
    Product("5083", "H22 H32", "sheet", 0, 40, 215, 305, 5, 155, 275),
    Product("5083", "H14", "sheet", 0, 25, 280, 340, 2, 155, 275),
    Product("5083", "H24 H34", "sheet", 0, 25, 250, 340, 4, 155, 275),
    Product("6061", "T4 T451", "sheet", 0, 12.5, 110, 205, 12, 95, 150),
    Product("6061", "T6 T651", "sheet", 0, 80, 240, 290, 6, 115, 175),
    Product("6082", "T4 T451", "sheet", 0, 12.5, 110, 205, 12, 100, 160),
    Product("6082", "T61 T6151", "sheet", 0, 12.5, 205, 280, 10, 125, 185),
    Product("6082", "T6151", "sheet", 12.5, 100, 200, 275, 12, 125, 185),
    Product("6082", "T6 T651", "sheet", 0, 6, 260, 310, 6, 125, 185),
    Product("6082", "T6 T651", "sheet", 6, 12.5, 255, 300, 9, 125, 185),
    Product("6082", "T6 T651", "sheet", 12.5, 100, 240, 295, 7, 125, 185),
    Product("7020", "T6", "sheet", 0, 12.5, 280, 350, 7, 205, 280),
    Product("7020", "T651", "sheet", 0, 40, 280, 350, 9, 205, 280),
    Product("8011A", "H14", "sheet", 0, 12.5, 110, 125, 2, 37, 85),
    Product("8011A", "H24", "sheet", 0, 12.5, 100, 125, 3, 37, 85),
    Product("8011A", "H16", "sheet", 0, 4, 130, 145, 1, 37, 85),
    Product("8011A", "H26", "sheet", 0, 4, 120, 145, 2, 37, 85),
    # Table 3.2b: extruded profiles, tubes and bars, and drawn tubes
    Product("5083", "O H111 F H112", _EXTRUDED, 0, 200, 110, 270, 12, 110, 270),
    Product("5083", "H12 H22 H32", "drawn", 0, 10, 200, 280, 6, 135, 270),
    Product("5083", "H14 H24 H34", "drawn", 0, 5, 235, 300, 4, 135, 270),
    Product("5454", "O H111 F H112", _EXTRUDED, 0, 25, 85, 200, 16, 85, 200),
    Product("5754", "O H111 F H112", _EXTRUDED, 0, 25, 80, 180, 14, 80, 180),
    Product("5754", "H14 H24 H34", "drawn", 0, 10, 180, 240, 4, 100, 180),
    Product("6060", "T5", _EXTRUDED, 0, 5, 120, 160, 8, 50, 80),
    Product("6060", "T5", _PROFILES, 5, 25, 100, 140, 8, 50, 80),
    Product("6060", "T6", _EXTRUDED, 0, 15, 140, 170, 8, 60, 100),
    Product("6060", "T6", "drawn", 0, 20, 160, 215, 12, 60, 100),
    Product("6060", "T64", _EXTRUDED, 0, 15, 120, 180, 12, 60, 100),
    Product("6060", "T66", _EXTRUDED, 0, 3, 160, 215, 8, 65, 110),
    Product("6060", "T66", _PROFILES, 3, 25, 150, 195, 8, 65, 110),
    Product("6061", "T4", _EXTRUDED, 0, 25, 110, 180, 15, 95, 150),
    Product("6061", "T4", "drawn", 0, 20, 110, 205, 16, 95, 150),
    Product("6061", "T6", _EXTRUDED, 0, 25, 240, 260, 8, 115, 175),
    Product("6061", "T6", "drawn", 0, 20, 240, 290, 10, 115, 175),
    Product("6063", "T5", _EXTRUDED, 0, 3, 130, 175, 8, 60, 100),
    Product("6063", "T5", _PROFILES, 3, 25, 110, 160, 7, 60, 100),
    Product("6063", "T6", _EXTRUDED, 0, 25, 160, 195, 8, 65, 110),
    Product("6063", "T6", "drawn", 0, 20, 190, 220, 10, 65, 110),
    Product("6063", "T66", _EXTRUDED, 0, 10, 200, 245, 8, 75, 130),
    Product("6063", "T66", _PROFILES, 10, 25, 180, 225, 8, 75, 130),
    Product("6063", "T66", "drawn", 0, 20, 195, 230, 10, 75, 130),
    Product("6005A", "T6", "extruded bar", 0, 5, 225, 270, 8, 115, 165),
    Product("6005A", "T6", "extruded bar", 5, 10, 215, 260, 8, 115, 165),
    Product("6005A", "T6", "extruded bar", 10, 25, 200, 250, 8, 115, 165),
    Product("6005A", "T6", "hollow tube", 0, 5, 215, 255, 8, 115, 165),
    Product("6005A", "T6", "hollow tube", 5, 10, 200, 250, 8, 115, 165),
    Product("6106", "T6", _PROFILES, 0, 10, 200, 250, 8, 95, 160),
    Product("6082", "T4", _EXTRUDED, 0, 25, 110, 205, 14, 100, 160),
    Product("6082", "T5", _PROFILES, 0, 5, 230, 270, 8, 125, 185),
    Product("6082", "T6", "extruded hollow tube", 0, 5, 250, 290, 8, 125, 185),
    Product("6082", "T6", "extruded hollow tube", 5, 15, 260, 310, 10, 125, 185),
    Product("6082", "T6", "bar", 0, 20, 250, 295, 8, 125, 185),
    Product("6082", "T6", "bar", 20, 150, 260, 310, 8, 125, 185),
    Product("6082", "T6", "drawn", 0, 5, 255, 310, 8, 125, 185),
    Product("6082", "T6", "drawn", 5, 20, 240, 310, 10, 125, 185),
    Product("7020", "T6", _EXTRUDED, 0, 15, 290, 350, 10, 205, 280),
    Product("7020", "T6", _EXTRUDED, 15, 40, 275, 350, 10, 205, 280),
    Product("7020", "T6", "drawn", 0, 20, 280, 350, 10, 205, 280),
]

FILLERS = dict.fromkeys(("5356", "5356A", "5056", "5056A", "5556", "5556A", "5556B", "5183", "5183A"), "5356")
FILLERS |= dict.fromkeys(("4043A", "4043", "4047A", "4047", "3103"), "4043A")
"""Each filler, and the one whose strengths it shares."""

WELD_METAL = {
    "5356": {"5052": 170, "5083": 240, "5454": 220, "6060": 160, "6005A": 180, "6061": 190, "6082": 210, "7020": 260,
             "8011A": 100},
    "4043A": {"3103": 95, "6060": 150, "6005A": 160, "6061": 170, "6082": 190, "7020": 210, "8011A": 100},
}  # fmt: skip
_WELDS_LIKE = {
    "5754": "5454",
    "5049": "5454",
    "6063": "6060",
    "3005": "6060",
    "5005": "6060",
    "6106": "6005A",
    "3004": "6082",
}

_NAME = re.compile(r"(?:EN)?(?:AW|AA|AL)?([1-8]\d{3}A?)([OF0]|[HT]\d{1,4})?(?:/[HT]\d{1,4})?")


@lru_cache(maxsize=64)
def split_name(name: str) -> tuple[str, str] | None:
    """Alloy and temper of a name such as `EN AW-6082 T6`."""
    match = _NAME.fullmatch(re.sub(r"[\s_–-]", "", name).upper())
    return (match[1].replace("5005A", "5005"), "O" if match[2] == "0" else match[2] or "") if match else None


def products(alloy: str, temper: str) -> list[Product]:
    """All forms and thicknesses of an alloy in one temper."""
    return [product for product in PRODUCTS if product.alloy == alloy and temper in product.tempers.split()]


def names() -> list[str]:
    """Every alloy with each of its tempers."""
    return list(dict.fromkeys(f"{row.alloy}-{temper}" for row in PRODUCTS for temper in row.tempers.split()))


def weld_strength(alloy: str, filler: str) -> float | None:
    """f_w, or None where the table has no such pair."""
    return WELD_METAL.get(FILLERS.get(filler.upper(), ""), {}).get(_WELDS_LIKE.get(alloy, alloy))
