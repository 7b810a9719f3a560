"""A multifrontal Cholesky factorisation on SciPy's BLAS, for the many small and middling matrices of a joint.

A front keeps its columns of the factor as a panel, column after column. What it passes on to its parent, its update,
lies on one of two stacks, so that it never has to be moved: parent and child use different ones.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numba.extending import get_cython_function_address

from boltwise.fem.compiled import inlined, kernel
from boltwise.fem.fronts import plan
from boltwise.fem.pattern import Pattern

Solve = Callable[[np.ndarray], np.ndarray]

_BLOCK = 16  # columns of a panel that are eliminated at once; the rest is left to the far quicker matrix product


class Cholesky:
    """Factorises any positive definite entries on `pattern`."""

    def __init__(self, pattern: Pattern) -> None:
        self._fronts = fronts = plan(pattern)
        heights, widths = fronts.heights, fronts.widths
        self.entries = int((heights * widths - widths * (widths - 1) // 2).sum())
        self._panels = np.r_[0, np.cumsum(heights * widths)]
        self._updates, self._stack_size = _stack_places(fronts.parents.tolist(), ((heights - widths) ** 2).tolist())
        owners = np.repeat(np.arange(len(widths)), heights)
        keys = owners * pattern.size + fronts.rows
        parents = fronts.parents[owners]
        in_parent = np.searchsorted(keys, parents * pattern.size + fronts.rows) - fronts.starts[parents]
        self._in_parent = in_parent.astype(np.uint32)
        self._children = np.argsort(fronts.parents, kind="stable")
        self._families = np.searchsorted(fronts.parents[self._children], np.arange(len(widths) + 1))
        self._sources, self._targets, self._shares = _sort_slots(
            pattern.starts, pattern.rows, np.argsort(fronts.order), fronts.starts, fronts.rows, widths
        )

    def factorise(self, entries: np.ndarray, single: bool) -> Solve | None:
        """None if the matrix is not positive definite in this precision."""
        fronts, dtype = self._fronts, np.float32 if single else np.float64
        factor, stack = np.empty(self._panels[-1], dtype), np.empty(self._stack_size, dtype)
        tree = (fronts.starts, fronts.widths, self._families, self._children, self._in_parent)
        places = (self._panels, self._updates, self._sources, self._targets, self._shares)
        if not _factorise(entries, *tree, *places, factor, stack, *_routines("s" if single else "d")):
            return None
        layout = (fronts.order, fronts.starts, fronts.rows, fronts.widths, self._panels)
        return lambda vector: _substitute(vector, *layout, factor)


def _stack_places(parents: list[int], sizes: list[int]) -> tuple[np.ndarray, int]:
    """Where each update begins, and the room for all. One stack grows from each end."""
    side, passed = [0] * len(parents), [0] * (len(parents) + 1)
    for front in reversed(range(len(parents))):
        side[front] = 1 - side[parents[front]] if parents[front] >= 0 else 0
        passed[parents[front]] += sizes[front]
    places, tops, room = [], [0, 0], 1
    for front, size in enumerate(sizes):
        tops[side[front]] += size
        places.append(-tops[1] if side[front] else tops[0] - size)
        room = max(room, sum(tops))
        tops[1 - side[front]] -= passed[front]
    return np.array(places) + room * np.array(side), room


@kernel
def _sort_slots(
    column_starts: np.ndarray,
    column_rows: np.ndarray,
    rank: np.ndarray,
    starts: np.ndarray,
    rows: np.ndarray,
    widths: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The slots of the matrix front by front, the place of each in its panel, and where each front's share begins."""
    owner, local = np.empty_like(rank), np.empty_like(rank)
    for f in range(len(widths)):
        for k in range(widths[f]):
            owner[rows[starts[f] + k]] = f
    shares = np.zeros(len(widths) + 2, dtype=np.int64)
    for column in range(len(rank)):
        for slot in range(column_starts[column], column_starts[column + 1]):
            shares[owner[min(rank[column], rank[column_rows[slot]])] + 2] += 1
    for f in range(len(widths)):
        shares[f + 2] += shares[f + 1]
    sources, targets = np.empty(len(column_rows), np.uint32), np.empty(len(column_rows), np.uint32)
    pivots = np.empty(len(column_rows), np.uint32)
    for column in range(len(rank)):
        for slot in range(column_starts[column], column_starts[column + 1]):
            one, other = rank[column], rank[column_rows[slot]]
            k = shares[owner[min(one, other)] + 1]
            shares[owner[min(one, other)] + 1] += 1
            sources[k], pivots[k], targets[k] = slot, min(one, other), max(one, other)
    for f in range(len(widths)):
        height = starts[f + 1] - starts[f]
        for k in range(height):
            local[rows[starts[f] + k]] = k
        for k in range(shares[f], shares[f + 1]):
            targets[k] = local[pivots[k]] * height + local[targets[k]]
    return sources, targets, shares


@cache
def _routines(precision: str) -> tuple[Any, ...]:
    """They are arguments of the kernel, since Numba would not cache one that holds their addresses."""
    return tuple(
        ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * arguments)(
            get_cython_function_address("scipy.linalg.cython_blas", precision + name)
        )
        for name, arguments in (("gemm", 13), ("syrk", 10))
    )


@kernel
def _factorise(
    entries: np.ndarray,
    starts: np.ndarray,
    widths: np.ndarray,
    families: np.ndarray,
    children: np.ndarray,
    in_parent: np.ndarray,
    panels: np.ndarray,
    updates: np.ndarray,
    sources: np.ndarray,
    targets: np.ndarray,
    shares: np.ndarray,
    factor: np.ndarray,
    stack: np.ndarray,
    gemm: Any,
    syrk: Any,
) -> bool:
    # Fortran takes every argument by its address.
    letters, numbers, sizes = np.empty(3, np.uint8), np.empty(3, factor.dtype), np.zeros(6, np.int32)
    letters[0], letters[1], letters[2] = ord("L"), ord("T"), ord("N")
    numbers[0], numbers[1], numbers[2] = 1, -1, 0
    lower, turned, plain = letters[0:].ctypes, letters[1:].ctypes, letters[2:].ctypes
    one, minus, zero = numbers[0:].ctypes, numbers[1:].ctypes, numbers[2:].ctypes
    height_, width_, border_ = sizes[0:].ctypes, sizes[1:].ctypes, sizes[2:].ctypes
    block_, below_, beside_ = sizes[3:].ctypes, sizes[4:].ctypes, sizes[5:].ctypes
    for f in range(len(widths)):
        height, width = starts[f + 1] - starts[f], widths[f]
        panel, update = factor[panels[f] : panels[f + 1]], stack[updates[f] :]
        for k in range(len(panel)):
            panel[k] = 0
        for k in range(shares[f], shares[f + 1]):
            panel[targets[k]] = entries[sources[k]]
        for child in children[families[f] : families[f + 1]]:
            places = in_parent[starts[child] + widths[child] : starts[child + 1]]
            _extend(stack[updates[child] :], places, 0, width, height, panel)
        sizes[0], sizes[1], sizes[2] = height, width, height - width
        for first in range(0, width, _BLOCK):
            last = min(first + _BLOCK, width)
            if not _eliminate(panel[first * height + first :], last - first, height - first, height):
                return False
            if last < width:
                sizes[3], sizes[4], sizes[5] = last - first, height - last, width - last
                under, rest = panel[first * height + last :].ctypes, panel[last * height + last :].ctypes
                gemm(plain, turned, below_, beside_, block_, minus, under, height_, under, height_, one, rest, height_)
        if height > width:
            syrk(lower, plain, border_, width_, minus, panel[width:].ctypes, height_, zero, update.ctypes, border_)
            for child in children[families[f] : families[f + 1]]:
                places = in_parent[starts[child] + widths[child] : starts[child + 1]]
                _extend(stack[updates[child] :], places, width, height, height - width, update)
    return True


@inlined
def _eliminate(block: np.ndarray, width: int, length: int, height: int) -> bool:
    """Factorise `width` columns of this `length`, which lie `height` apart. False if a pivot is not positive."""
    for j in range(width):
        column = block[j * height + j : j * height + length]
        for k in range(0, j - 3, 4):
            a, b, c, d = _four_columns(block, k * height + j, height)
            p, q, r, s = a[0], b[0], c[0], d[0]
            for i in range(len(column)):
                column[i] -= p * a[i] + q * b[i] + r * c[i] + s * d[i]
        for k in range(j - j % 4, j):
            a = block[k * height + j :]
            p = a[0]
            for i in range(len(column)):
                column[i] -= p * a[i]
        if not column[0] > 0:
            return False
        root = np.sqrt(column[0])
        for i in range(len(column)):
            column[i] /= root
    return True


@inlined
def _extend(update: np.ndarray, places: np.ndarray, first: int, last: int, height: int, target: np.ndarray) -> None:
    """Add those columns of a child's `update` whose `places` in the parent lie from `first` to before `last`."""
    size = len(places)
    for j in range(size):
        if first <= places[j] < last:
            column, rows = update[j * size + j : (j + 1) * size], places[j:]
            offset = (places[j] - first) * height - first
            for i in range(len(column)):
                target[np.uint64(offset + rows[i])] += column[i]


@kernel
def _substitute(
    vector: np.ndarray,
    order: np.ndarray,
    starts: np.ndarray,
    rows: np.ndarray,
    widths: np.ndarray,
    panels: np.ndarray,
    factor: np.ndarray,
) -> np.ndarray:
    values, local = np.empty(len(order), factor.dtype), np.empty(len(order), factor.dtype)
    for k in range(len(order)):
        values[k] = vector[order[k]]
    for turn in range(2 * len(widths)):
        f = min(turn, 2 * len(widths) - 1 - turn)
        own = rows[starts[f] : starts[f + 1]]
        for i in range(len(own)):
            local[i] = values[np.uint64(own[i])]
        if turn < len(widths):
            _forward(factor[panels[f] : panels[f + 1]], widths[f], local[: len(own)])
        else:
            _backward(factor[panels[f] : panels[f + 1]], widths[f], local[: len(own)])
        for i in range(len(own) if turn < len(widths) else widths[f]):
            values[np.uint64(own[i])] = local[i]
    result = np.empty_like(vector)
    for k in range(len(order)):
        result[order[k]] = values[k]
    return result


@inlined
def _forward(panel: np.ndarray, width: int, values: np.ndarray) -> None:
    """Four columns are read at once, since memory serves several streams sooner than one."""
    height = len(values)
    for first in range(0, width, 4):
        last = first + 4
        for j in range(first, min(last, width)):
            values[j] /= panel[j * height + j]
            value, column, rest = (
                values[j],
                panel[j * height + j + 1 :],
                values[j + 1 : last if last <= width else height],
            )
            for i in range(len(rest)):
                rest[i] -= value * column[i]
        if last <= width:
            a, b, c, d = _four_columns(panel, first * height + last, height)
            rest, p, q, r, s = values[last:], values[first], values[first + 1], values[first + 2], values[first + 3]
            for i in range(len(rest)):
                rest[i] -= p * a[i] + q * b[i] + r * c[i] + s * d[i]


@inlined
def _backward(panel: np.ndarray, width: int, values: np.ndarray) -> None:
    height = len(values)
    for first in range((width - 1) // 4 * 4, -1, -4):
        last = first + 4
        if last <= width:
            a, b, c, d = _four_columns(panel, first * height + last, height)
            rest, p, q, r, s = values[last:], values[first], values[first + 1], values[first + 2], values[first + 3]
            for i in range(len(rest)):
                p, q, r, s = p - a[i] * rest[i], q - b[i] * rest[i], r - c[i] * rest[i], s - d[i] * rest[i]
            values[first], values[first + 1], values[first + 2], values[first + 3] = p, q, r, s
        for j in range(min(last, width) - 1, first - 1, -1):
            value, column, rest = (
                values[j],
                panel[j * height + j + 1 :],
                values[j + 1 : last if last <= width else height],
            )
            for i in range(len(rest)):
                value -= column[i] * rest[i]
            values[j] = value / panel[j * height + j]


@inlined
def _four_columns(panel: np.ndarray, start: int, height: int) -> tuple[np.ndarray, ...]:
    return panel[start:], panel[start + height :], panel[start + 2 * height :], panel[start + 3 * height :]
