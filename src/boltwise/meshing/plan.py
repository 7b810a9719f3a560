"""The plan of a plate with a rectangular pattern of holes, and of the shanks and washers in them.

Each hole sits in a rectangular cell of rings; a graded grid fills the rest. Plates, bolts and washers are all cut from
this one plan, so their meshes match wherever they lie on each other.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from boltwise.fem.mesh import Mesh
from boltwise.meshing.grading import Span, graded
from boltwise.meshing.patches import Patch, Point, Side, fill


@dataclass(frozen=True)
class Axis:
    """One direction of the plan: the hole centres, and the `lines` that cross the whole plan, its two ends among them.

    Each line has the element size that is wanted at it. A centre on the first line is half a hole.
    """

    centres: Sequence[float]
    lines: Mapping[float, float]

    def room(self, centre: float, sign: int) -> float:
        """The distance to the next line, or half-way to the next hole. Zero on the missing side of half a hole."""
        lines = [sign * (line - centre) for line in self.lines]
        holes = [sign * (other - centre) / 2 for other in self.centres]
        return min((distance for distance in lines + holes if distance > 1e-9), default=0.0)


@dataclass(frozen=True)
class Density:
    """Elements in the eighth of a circle beside the x axis and beside the y axis, and how they grow from the x axis.

    `ring` is the largest ratio of two successive radii, and `growth` that of two successive elements of the grid.
    """

    beside_x: int
    beside_y: int
    bias: float
    ring: float
    growth: float


@dataclass(frozen=True)
class Plan:
    """The cells with their centres, their hole (-1 in the grid), and the radius of the circle inside each."""

    mesh: Mesh
    holes: list[Point]
    hole: np.ndarray
    radius: np.ndarray

    @property
    def centres(self) -> np.ndarray:
        return np.asarray(self.mesh.points[self.mesh.cells].mean(axis=1))

    def cells(self, mask: np.ndarray) -> np.ndarray:
        """The node coordinates (cell, node, 2) of the cells in `mask`."""
        return np.asarray(self.mesh.points[self.mesh.cells[mask]])

    def ring(self, inner: float, outer: float = math.inf) -> np.ndarray:
        """The mask of the cells between two of the plan's circles, around any hole. The grid lies beyond all."""
        return _between(self.radius, inner, outer)


def least_room(x: Axis, y: Axis) -> float:
    """No circle of the plan may be this large."""
    return min(room for axis in (x, y) for c in axis.centres for sign in (-1, 1) if (room := axis.room(c, sign)))


def draw(
    x: Axis, y: Axis, circles: Sequence[float], density: Density, inner: float = 0.0, outer: float = math.inf
) -> Plan:
    """The plan with `circles` around each hole: the shank's, the hole's, and any of head and washer.

    Only what lies between the circles `inner` and `outer` is drawn.
    """
    least = least_room(x, y)
    circles = sorted(set(circles))
    reach = min(max(least, 1.3 * circles[-1]), max(1.6 * circles[-1], 3 * circles[0]))
    radii = _radii(circles, min(least, reach), density.ring)
    across = (
        _Division(x, reach, Side(density.beside_y, 2 ** (1 / density.beside_y)), density.growth),
        _Division(y, reach, Side(density.beside_x, density.bias * 2 ** (1 / density.beside_x)), density.growth),
    )
    holes = list(product(x.centres, y.centres))
    labels: list[tuple[int, float]] = [(-1, 1e9)]
    patches = list(_grid(*across))
    for number, centre in enumerate(holes):
        for signs in product((-1, 1), repeat=2):
            extents = tuple(d.extent(c, s) for d, c, s in zip(across, centre, signs, strict=True))
            if all(extents):
                for radius, patch in _quadrant(centre, signs, extents, radii, across, density):
                    labels.append((number, radius))
                    patches.append(patch._replace(label=len(labels) - 1))
    hole, inside = np.array(labels).T
    drawn = _between(inside, inner, outer)
    mesh = fill([patch for patch in patches if drawn[patch.label]])
    return Plan(mesh, holes, hole[mesh.regions].astype(int), inside[mesh.regions])


def _between(radii: np.ndarray, inner: float, outer: float) -> np.ndarray:
    return np.asarray((radii >= inner - 1e-9) & (radii < outer - 1e-9))


def _radii(circles: list[float], extent: float, ratio: float) -> list[float]:
    """The given circles, those between them that keep the rings narrow, and more on towards the cell's side."""
    radii = circles[:1]
    for inner, outer in pairwise(circles):
        count = 1 if inner == circles[0] and outer < 1.2 * inner else math.log(outer / inner) / math.log(ratio)
        radii.extend(np.geomspace(inner, outer, max(1, math.ceil(count - 0.2)) + 1)[1:].tolist())
    # A bare hole has its stress peak at the wall, so the rings begin narrow there.
    power = 0.3 if len(circles) <= 2 else 1.0
    while radii[-1] * ratio ** (1.7 * power) < extent:
        radii.append(radii[-1] * ratio**power)
        power = min(1.8 * power, 1.3)
    return radii


class _Division:
    """The spans of one axis: two for each hole's cell, and graded ones between."""

    def __init__(self, axis: Axis, reach: float, side: Side, growth: float) -> None:
        self._axis, self._reach, self.side = axis, reach, side
        self.cells: list[Span] = []
        sizes = dict(axis.lines)
        for centre, sign in product(axis.centres, (-1, 1)):
            if extent := self.extent(centre, sign):
                edge = centre + sign * extent
                self.cells.append(Span(centre, edge, side) if sign > 0 else Span(edge, centre, side.reversed()))
                sizes[edge] = min(sizes.get(edge, math.inf), growth * reach / min(side.elements, 3))
        self.between = [
            span
            for start, end in pairwise(sorted(sizes))
            if not any(start < centre < end or centre == start for centre in axis.centres)
            for span in graded(start, end, sizes[start], sizes[end], growth)
        ]

    def extent(self, centre: float, sign: int) -> float:
        room = self._axis.room(centre, sign)
        return room if room <= 1.35 * self._reach else self._reach


def _grid(x: _Division, y: _Division) -> Iterator[Patch]:
    for a, b in (*product(x.between, y.between + y.cells), *product(x.cells, y.between)):
        corners = [(a.start, b.start), (a.end, b.start), (a.end, b.end), (a.start, b.end)]
        yield Patch(corners, [a.side, b.side, a.side.reversed(), b.side.reversed()])


def _quadrant(
    centre: Point,
    signs: Sequence[int],
    extents: Sequence[float],
    radii: list[float],
    across: tuple[_Division, _Division],
    density: Density,
) -> Iterator[tuple[float, Patch]]:
    """The patches of a quarter of a cell, each with its inner radius."""

    def at(u: float, v: float) -> Point:
        return centre[0] + signs[0] * u, centre[1] + signs[1] * v

    def circle(on_axes: float, on_diagonal: float) -> list[Point]:
        return [at(on_axes, 0), at(*(on_diagonal * e / math.hypot(*extents) for e in extents)), at(0, on_axes)]

    arcs = [Side(density.beside_x, density.bias), Side(density.beside_y)]
    core = circle(0.5 * radii[0], 0.62 * radii[0])
    yield 0.0, Patch([centre, *core], [arcs[1], arcs[0], arcs[1], arcs[0].reversed()])

    # Each line runs from the x axis over the diagonal to the y axis, with the two sides that lie along it.
    lines = [(0.0, core, arcs)]
    lines += [(r, circle(r, r), [arc._replace(centre=centre) for arc in arcs]) for r in radii]
    border = [at(extents[0], 0), at(*extents), at(0, extents[1])]
    lines.append((math.inf, border, [across[1].side, across[0].side.reversed()]))
    widest = max(across[0].extent(centre[0], s) for s in (-1, 1)), max(across[1].extent(centre[1], s) for s in (-1, 1))
    outermost = max(1, round(math.log(math.hypot(*widest) / radii[-1]) / math.log(density.ring) / 1.5))
    for (radius, inner, inner_sides), (limit, outer, outer_sides) in pairwise(lines):
        if limit == math.inf:
            radial = Side(outermost, density.ring)
        else:
            radial = Side(1) if radius else Side(max(1, round(0.35 / math.log(density.ring))), 1 / density.ring**2)
        for i in (0, 1):
            corners = [inner[i], outer[i], outer[i + 1], inner[i + 1]]
            yield radius, Patch(corners, [radial, outer_sides[i], radial.reversed(), inner_sides[i].reversed()])
