"""The types of a case's numbers. Each is a float in N, mm or MPa once read, and within a plausible range."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Real
from typing import Annotated, Any

from pydantic_core import core_schema

from boltwise.case.numbers import split_number, unmistakable
from boltwise.case.units import COMMON, size_of
from boltwise.record.errors import Fault, InputError


@dataclass(frozen=True)
class Quantity:
    """How one kind of number is read. `low` and `high` bound its magnitude, in `unit`."""

    kind: str
    unit: str
    low: float
    high: float
    example: str
    zero: bool = False
    signed: bool = False
    needs_unit: bool = False
    whole: bool = False

    def within(self, low: float, high: float) -> Quantity:
        """The same kind with another plausible range. A `low` of zero or less admits zero or negative values."""
        return replace(self, low=low, high=high)

    def read(self, given: Any) -> float:
        """The value of a bare number, or of a string with or without a unit."""
        bare = type(given) in (int, float) and abs(given) < 1e15
        if bare and not (self.needs_unit or self.whole) and self._admits(given):
            return float(given)  # the usual case, by the short way
        if isinstance(given, str):
            numbers, unit = self._parse(given)
        elif isinstance(given, Real) and not isinstance(given, bool):
            too_large = isinstance(given, int) and given.bit_length() > 1000  # for a float
            numbers, unit = [math.inf if too_large else float(given)], ""
        else:
            raise _refusal(given, f"this is no {self.kind}", f"Write it like {self.example}")
        if not all(map(math.isfinite, numbers)):
            raise _refusal(given, "this is no finite number", f"Write it like {self.example}")
        size = self._size(given, numbers, unit)
        plausible = [number for number in numbers if self._admits(number * size)]
        if len(plausible) > 1:
            first, second = (f'"{unmistakable(number)} {unit}'.rstrip() + '"' for number in sorted(plausible, key=abs))
            raise _refusal(given, f"this can mean {first} or {second}", "Write the one that you mean")
        if not plausible:
            raise self._implausible(given, numbers[0], size, bare=not unit)
        value = float(f"{plausible[0] * size:.15g}") if size != 1 else plausible[0]  # 1.1 cm is 11 mm exactly
        if self.whole and not value.is_integer():
            raise _refusal(given, "this is no whole number", f"Write it like {self.example}")
        return int(value) if self.whole else value

    def _parse(self, text: str) -> tuple[list[float], str]:
        numbers, unit = _readings(text)
        if not numbers:
            raise _refusal(text, f"this cannot be read as a {self.kind}", f"Write it like {self.example}")
        return list(numbers), unit

    def _size(self, given: Any, numbers: list[float], unit: str) -> float:
        if not unit:
            if self.needs_unit and any(numbers):
                number, usual = unmistakable(numbers[0]), self.example.strip('"').split()[-1]
                cure = f'Write "{number} {usual}" or "{number} {self.unit}", whichever you mean'
                raise _refusal(given, f"a {self.kind} must carry its unit", cure)
            return 1.0
        size = size_of(unit, self.unit)
        if size is None:
            raise _refusal(given, f"{unit!r} is no unit of a {self.kind}", f"Write it like {self.example}")
        return size

    def _admits(self, value: float) -> bool:
        return (self.zero and value == 0) or self.low <= (abs(value) if self.signed else value) <= self.high

    def _implausible(self, given: Any, number: float, size: float, bare: bool) -> InputError:
        if number <= 0 < self.low and not (self.signed and number):
            least = "must not be negative" if self.zero else "must not be zero" if self.signed else "must be above zero"
            return _refusal(given, f"this {self.kind} {least}", f"Write it like {self.example}")
        span = f"{self.low:g} to {self.high:g} {self.unit}".rstrip()
        cause = f"{f'{number * size:g} {self.unit}'.rstrip()} is implausible for this {self.kind}: the range is {span}"
        likely = [unit for unit, factor in COMMON[self.unit].items() if self._admits(number * factor)]
        likely.sort(key=lambda unit: unit not in ("m", "Pa", "GPa"))
        if likely and not self.whole and (self.unit or (bare and self.high <= 1)):
            return _refusal(given, cause, f'If you mean {likely[0]}, write "{unmistakable(number)} {likely[0]}"')
        return _refusal(given, cause, "Check the number and its unit" if self.unit else "Check the number")

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        number = "integer" if self.whole else "number"
        return {"type": "string" if self.needs_unit else [number, "string"], "x-kind": self.kind, "x-unit": self.unit}


@lru_cache(maxsize=256)
def _readings(text: str) -> tuple[tuple[float, ...], str]:
    readings, unit = split_number(text)
    return tuple(dict.fromkeys(readings.values())), unit


def _refusal(given: Any, cause: str, cure: str) -> InputError:
    return InputError(Fault("", cause, cure, given))


LENGTH = Quantity("length", "mm", 0.5, 1e5, '12 or "1.2 cm"')
STRESS = Quantity("stress", "MPa", 0.0, 1e5, '235 or "23.5 kN/cm2"')
FORCE = Quantity("force", "N", 1.0, 1e8, '"29.6 kN"', needs_unit=True)
MOMENT = Quantity("moment", "Nmm", 1.0, 1e13, '"12.5 kNm"', needs_unit=True)
NUMBER = Quantity("number", "", 0.0, 1e6, "1.25")
STRAIN = Quantity("strain", "", 1e-4, 1, '0.24 or "24 %"')
COUNT = Quantity("count", "", 1, 1000, "2", whole=True)

Length = Annotated[float, LENGTH]
Thickness = Annotated[float, LENGTH.within(0.5, 500)]
Gap = Annotated[float, replace(LENGTH, low=0.05, zero=True)]
Coordinate = Annotated[float, LENGTH.within(-1e5, 1e5)]
Area = Annotated[float, Quantity("area", "mm2", 1.0, 1e8, '245 or "2.45 cm2"')]

Stress = Annotated[float, STRESS.within(-1e5, 1e5)]
Strength = Annotated[float, STRESS.within(30, 2500)]
Modulus = Annotated[float, replace(STRESS, low=3e4, high=3e5, example='210000 or "210 GPa"')]

Force = Annotated[float, FORCE]
ForceOrZero = Annotated[float, replace(FORCE, low=1e-9, zero=True)]
SignedForce = Annotated[float, FORCE.within(-1e8, 1e8)]
SignedMoment = Annotated[float, MOMENT.within(-1e13, 1e13)]
Torque = Annotated[float, replace(MOMENT, low=500, high=1e8, zero=True, example='"85 Nm"')]

Count = Annotated[int, COUNT]
SafetyFactor = Annotated[float, NUMBER.within(1, 5)]
Friction = Annotated[float, replace(NUMBER, high=1, example="0.2")]
Strain = Annotated[float, STRAIN]
Angle = Annotated[float, Quantity("angle", "deg", -360, 360, "45")]
Temperature = Annotated[float, Quantity("temperature", "°C", -273, 1500, "20")]
Duration = Annotated[float, Quantity("time", "s", 1e-3, 1e7, '600 or "10 min"')]
Memory = Annotated[float, Quantity("memory size", "MB", 10, 1e7, '"4 GB"', needs_unit=True)]
