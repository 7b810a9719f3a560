"""Dotted keys, such as `plate.material.fy`, into the tables of a case file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from boltwise.case import limits
from boltwise.case.model import spelled_as
from boltwise.record.errors import Fault, InputError

_PLAIN = {str, int, float, bool}


def changed(tables: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of `tables` with `values` at their dotted keys. `loads[1]` is a list's first entry; None removes a key."""
    result = dict(tables)
    for key, value in values.items():
        steps = re.findall(r"\[\d{1,9}\]|[^.\[]+", key)
        if not 0 < len(steps) <= limits.NESTING:
            raise InputError(Fault(key, "this is no key", "Write it like plate.thickness"))
        result = _with(result, steps, value, key)
    return result


def copied(node: Any) -> Any:
    """A deep copy. It is quick for what a case file holds."""
    if type(node) is dict:
        return {key: value if type(value) in _PLAIN else copied(value) for key, value in node.items()}
    return deepcopy(node)


def _with(node: Any, steps: list[str], value: Any, key: str) -> Any:
    if not steps:
        return value
    step, *rest = steps
    if step.startswith("["):
        index = int(step[1:-1]) - 1
        if not (isinstance(node, list | tuple) and 0 <= index < len(node)):
            raise InputError(Fault(key, f"the case has no entry {step} here", "Count the entries of a list from 1"))
        return [*node[:index], _with(node[index], rest, value, key), *node[index + 1 :]]
    if not isinstance(node, Mapping | None):
        raise InputError(Fault(key, f"the key before {step!r} holds a value, and no table", "Check the key"))
    table = dict(node or {})
    name = spelled_as(step, table) or step
    inner = table.get(name)
    if rest and isinstance(inner, str) and spelled_as(name, ["material"]):
        inner = {"name": inner}
    table[name] = _with(inner, rest, value, key)
    if table[name] is None:
        del table[name]
    return table
