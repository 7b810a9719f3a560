"""A calculation that records itself, so that the printed formula is the one that gave the number."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from functools import cache
from types import CodeType
from typing import Any, NamedTuple

FUNCTIONS: Mapping[str, Any] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "ln": math.log,
    "lg": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "atan": math.atan,
    "pi": math.pi,
}
_SYMBOL = re.compile(r"(?<![\w.])[A-Za-z_]\w*")
_NO_OPERANDS: Mapping[str, Any] = {}
_new = tuple.__new__  # a study makes millions of steps, and this takes half the time of their constructor


class Step(NamedTuple):
    """One line of a calculation. An input has no `expression`."""

    symbol: str
    value: Any
    unit: str = ""
    expression: str = ""
    operands: Mapping[str, Any] = _NO_OPERANDS

    @property
    def substituted(self) -> str:
        """The expression with numbers in place of its symbols."""
        return _SYMBOL.sub(lambda m: _number(self.operands[m[0]]) if m[0] in self.operands else m[0], self.expression)


class Sheet:
    """Symbols and the formulas between them, in N, mm and MPa.

    Expressions are Python arithmetic over earlier symbols and `FUNCTIONS`. They are literals of this package and
    never a user's text. With NumPy's `functions`, the same formulas evaluate a whole field.
    """

    def __init__(self, functions: Mapping[str, Any] = FUNCTIONS) -> None:
        self.steps: list[Step] = []
        self.values: dict[str, Any] = {}
        self.unconfirmed: list[str] = []
        self.notes: list[str] = []
        self._functions = {"__builtins__": {}, **functions}

    def given(self, unit: str = "", /, **inputs: Any) -> None:
        """Enter inputs that share a unit."""
        for symbol, value in inputs.items():
            self.put(symbol, value, unit)

    def put(self, symbol: str, value: Any, unit: str = "") -> None:
        """Enter one input."""
        self.values[symbol] = value
        self.steps.append(_new(Step, (symbol, value, unit, "", _NO_OPERANDS)))

    def let(self, symbol: str, expression: str, unit: str = "") -> Any:
        """Evaluate `expression`, record it under `symbol` and return its value."""
        code, values = _compiled(expression), self.values
        operands = {name: values[name] for name in code.co_names if name in values}
        value = values[symbol] = eval(code, self._functions, operands)
        self.steps.append(_new(Step, (symbol, value, unit, expression, operands)))
        return value

    def rests_on(self, rule: str) -> None:
        """Mark the calculation as resting on a rule that no source at hand confirms."""
        if rule not in self.unconfirmed:
            self.unconfirmed.append(rule)

    def __getitem__(self, symbol: str) -> Any:
        return self.values[symbol]


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression, "<formula>", "eval")


def _number(value: float) -> str:
    text = f"{value:.0f}" if 1e5 <= abs(value) < 1e12 else f"{value:.5g}"
    return f"({text})" if value < 0 else text
