"""Plates that a pattern of bolts or a pin joins in shear: the plane and the solid model.

The load acts along x. The plate is pulled towards +x, and the covers are held at their far end. y = 0 is the middle of
the width, and in double shear z = 0 is the middle of the plate.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from boltwise.fem.mesh import Mesh
from boltwise.fem.model import Interface, Model
from boltwise.meshing.bodies import Assembly, near, pulled, sweep
from boltwise.meshing.bolting import FIRST_BOLT, Bolting, shank_interfaces, trimming
from boltwise.meshing.fastener import Fastener
from boltwise.meshing.joint import FAYING, HEAD, SHANK, THREAD, Bolt, JointModel
from boltwise.meshing.plan import Axis, Density, draw, least_room

# The plate, and the bolts, which need small elements only where they bear
PLANE = {
    "coarse": (Density(4, 3, 1.5, 1.35, 2.2), Density(3, 1, 1.8, 2.0, 9.0)),
    "normal": (Density(6, 4, 1.33, 1.22, 2.0), Density(4, 1, 1.6, 1.3, 9.0)),
    "fine": (Density(14, 10, 1.09, 1.09, 1.4), Density(8, 4, 1.25, 1.1, 9.0)),
}
# The plan, the layers in a plate as thick as the bolt, and the layers of a head
SOLID = {
    "coarse": (Density(2, 2, 1.3, 1.9, 2.5), 2, 1),
    "normal": (Density(3, 2, 1.3, 1.45, 2.0), 3, 1),
    "fine": (Density(4, 3, 1.25, 1.27, 1.7), 5, 2),
}
# A pin bends and bears on the edges of its holes, which takes a finer mesh; with one hole and no heads that is cheap.
PINNED = {"coarse": SOLID["normal"], "normal": SOLID["fine"], "fine": (Density(6, 4, 1.15, 1.2, 1.7), 8, 0)}


@dataclass(frozen=True)
class Strip:
    """A joined part: `end` is the distance from its free end to the nearest hole, and `length` its whole length."""

    name: str
    thickness: float
    end: float
    length: float


@dataclass(frozen=True)
class Lap:
    """`along` and `across` are the holes' coordinates; `across` is symmetric. `gap` lies between plate and cover."""

    plate: Strip
    cover: Strip
    along: Sequence[float]
    across: Sequence[float]
    width: float
    shear_planes: int
    fastener: Fastener
    friction: float
    gap: float = 0.0

    @property
    def half_width(self) -> Axis:
        return Axis([y for y in self.across if y > -1e-9], {0.0: math.inf, self.width / 2: math.inf})

    @property
    def plate_ends(self) -> tuple[float, float]:
        return self.along[0] - self.plate.end, self.along[0] - self.plate.end + self.plate.length

    @property
    def cover_ends(self) -> tuple[float, float]:
        return self.along[-1] + self.cover.end - self.cover.length, self.along[-1] + self.cover.end


def plane_model(lap: Lap, level: str, rigid_bolts: bool) -> JointModel:
    """The plate of `lap` alone, on discs that are held across their diameter. Both are of unit thickness."""
    bolt = Fastener(lap.fastener.radius, lap.fastener.hole).fitted(math.inf)
    start, end = lap.plate_ends
    along = Axis(lap.along, {start: math.inf, end: math.inf})
    plan = draw(along, lap.half_width, bolt.circles, PLANE[level][0], inner=bolt.hole)
    discs = draw(along, lap.half_width, bolt.circles, PLANE[level][1], outer=bolt.radius)
    assembly = Assembly()
    assembly.add(plan.cells(plan.ring(bolt.hole)), 0, 0)
    for number in range(len(plan.holes)):
        assembly.add(discs.cells(discs.hole == number), FIRST_BOLT + number, 1)
    mesh, body = assembly.build()

    x, y = mesh.points.T
    fixed = np.zeros(mesh.points.shape, dtype=bool)
    fixed[near(y, 0), 1] = True
    interfaces: list[Interface] = []
    for number, axis in enumerate(plan.holes):
        disc = body == FIRST_BOLT + number
        fixed[disc & (near(x, axis[0]) | rigid_bolts)] = True
        interfaces += shank_interfaces(mesh, body, disc, axis, bolt, lap.friction)
    load, tie = pulled(mesh, near(x, end), 0)
    seat = np.outer(body == 0, [bolt.hole - bolt.radius, 0])
    model = Model(mesh, fixed, load, (tie,), tuple(interfaces), seat=seat, starts_seated=True, plane_stress=True)
    bolts = tuple(Bolt(axis, {}, (number,)) for number, axis in enumerate(plan.holes))
    return JointModel(
        model,
        (lap.plate.name, SHANK),
        bolts,
        mirrors=(1,),
        force_scale=2 * lap.plate.thickness,
        displacement_scale=1.0,
        length=lap.plate.length,
        travel=bolt.radius,
        diameter=2 * bolt.radius,
        holes=_holes(mesh, body, bolts, bolt.hole),
    )


def solid_model(lap: Lap, level: str) -> JointModel:
    """Half of a joint in single shear, or a quarter of one in double shear. Both loaded ends are clamped."""
    density, layers, head_layers = (SOLID if lap.fastener.head_radius else PINNED)[level]
    along = Axis(lap.along, dict.fromkeys((*lap.plate_ends, *lap.cover_ends), math.inf))
    bolt = lap.fastener.fitted(least_room(along, lap.half_width))
    plan = draw(along, lap.half_width, bolt.circles, density)

    def divide(bottom: float, thickness: float, least: int) -> np.ndarray:
        count = min(max(math.ceil(layers * thickness / (2 * bolt.radius) - 0.01), least), 2 * layers)
        return np.linspace(bottom, bottom + thickness, count + 1)

    double = lap.shear_planes == 2
    least = max(layers - 1, 2)
    plate = (
        divide(0, lap.plate.thickness / 2, layers // 2 + layers % 2)
        if double
        else divide(0, lap.plate.thickness, least)
    )
    cover = divide(plate[-1] + lap.gap, lap.cover.thickness, least)
    levels = np.concatenate([plate[:-1], divide(plate[-1], lap.gap, 1)[:-1] if lap.gap else [], cover])
    upper, lower = (bolt.weaker_end, None) if double else (bolt.nut, bolt.head)
    bolting = Bolting(plan, bolt, levels, upper, lower, lap.friction, head_layers)
    regions = (lap.plate.name, lap.cover.name, SHANK, THREAD, HEAD)

    assembly = Assembly()
    for part, ((start, end), heights) in enumerate(((lap.plate_ends, plate), (lap.cover_ends, cover))):
        cells = plan.ring(bolt.hole) & (plan.centres[:, 0] > start) & (plan.centres[:, 0] < end)
        assembly.add(sweep(plan.cells(cells), heights), part, part)
    bolting.add_to(assembly, regions)
    mesh, body = assembly.build()

    x, y, z = mesh.points.T
    interfaces, bolts = bolting.connect(mesh, body)
    if not lap.gap:
        sides = (mesh.faces_on(near(z, cover[0]) & (body == part)) for part in (1, 0))
        interfaces.append(Interface(FAYING, next(sides), next(sides), lap.friction))
    loaded, held = (body == 0) & near(x, lap.plate_ends[1]), (body == 1) & near(x, lap.cover_ends[0])
    fixed = np.c_[held, near(y, 0), held | (near(z, 0) if double else loaded)]
    load, tie = pulled(mesh, loaded, 0)
    seat = np.outer(np.select([body == 0, body == 1], [2, 0], 1), [bolt.hole - bolt.radius, 0, 0])
    ties = (tie, *bolting.spin_ties(mesh, body, bolts))
    model = Model(mesh, fixed, load, ties, tuple(interfaces), bolting.preloads(bolts), seat, not bolt.preload)
    return JointModel(
        model,
        regions,
        tuple(bolts),
        mirrors=(1, 2) if double else (1,),
        force_scale=2.0 * lap.shear_planes,
        displacement_scale=1.0,
        length=lap.plate_ends[1] - lap.cover_ends[0],
        travel=bolt.radius + (2 * (bolt.hole - bolt.radius) if bolt.preload else 0.0),
        diameter=2 * bolt.radius,
        holes=_holes(mesh, body, bolts, bolt.hole),
        assumptions=trimming(lap.fastener, bolt),
    )


def _holes(mesh: Mesh, body: np.ndarray, bolts: Sequence[Bolt], radius: float) -> tuple[tuple[int, int], ...]:
    """The back and the front of each hole, on each level of nodes."""
    x, y = mesh.points[:, :2].T
    pairs: list[tuple[int, int]] = []
    for bolt in bolts:
        line = (body < FIRST_BOLT) & near(y, bolt.axis[1])
        sides = (np.flatnonzero(line & near(x, bolt.axis[0] + offset)) for offset in (-radius, radius))
        back, front = (nodes[np.lexsort((mesh.points[nodes, -1], body[nodes]))].tolist() for nodes in sides)
        pairs += zip(back, front, strict=True)
    return tuple(pairs)
