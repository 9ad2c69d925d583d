"""Builds a gearbox around a train of gears."""

import math
from collections.abc import Sequence
from itertools import accumulate, combinations, islice, product

from shaftwright.bearings.lubrication import Lubricant
from shaftwright.catalog.library import remembered
from shaftwright.design.gearbox.brief import BlockedError, Brief
from shaftwright.design.gearbox.model import PINION_EXCESS, Gear, Gearbox, Shaft
from shaftwright.design.gearbox.pairs import Pair
from shaftwright.design.gearbox.parts import least_key
from shaftwright.design.gearbox.profiles import key_margin
from shaftwright.design.gearbox.shafts import Place, shaft_strengths, torsion_diameter
from shaftwright.errors import InputError
from shaftwright.gears.oil import oil_grade
from shaftwright.quantities.dimensions import LENGTH

CLEARANCE = 3.0  # mm from a gear's tips to another shaft
BEARING_WALL = 6.0  # mm of housing between two bearings
SLOWEST_LISTED = 1000.0  # mm/s, where the table of oils begins
_SEAT_RATIO = 1.3  # a wheel's usual seat, over the least diameter for its torque
_HUB_GROWTHS = (1.0, 1.2, 1.5)  # where the seat turns out too thick for that hub to hold a key
_THICKEST_SEAT = 260.0
_BORES_COMPARED = 2


def shaft_speeds(brief: Brief, train: Sequence[Pair]) -> list[float]:
    return list(
        accumulate((pair.ratio for pair in train), lambda speed, ratio: speed / ratio, initial=brief.input_speed)
    )


def gap_for(diameter: float) -> float:
    """Around the gears: enough for a ring and its land on the thickest shaft."""
    return float(math.ceil(6 + 0.08 * diameter))


def build(brief: Brief, train: tuple[Pair, ...]) -> Gearbox:
    """Raises BlockedError if that cannot be done."""
    for growth in _HUB_GROWTHS[:-1]:
        try:
            return _build(brief, train, growth)
        except BlockedError as fault:
            if fault.message.subject != "key_steel":
                raise
    return _build(brief, train, _HUB_GROWTHS[-1])


def _build(brief: Brief, train: tuple[Pair, ...], growth: float) -> Gearbox:
    speeds = shaft_speeds(brief, train)
    least = [torsion_diameter(brief, brief.overload * brief.power / speed) for speed in speeds]
    shortest = [
        _shortest_hub(brief, brief.overload * brief.power / speed, size)
        for speed, size in zip(speeds, least, strict=True)
    ]
    gap = width = gap_for(least[-1])
    gears: list[list[Gear]] = [[] for _ in speeds]
    for stage, pair in enumerate(train):
        faces = pair.face_width + PINION_EXCESS, pair.face_width
        hubs = [max(face, float(math.ceil(growth * hub))) for face, hub in zip(faces, shortest[stage:], strict=False)]
        for is_wheel, hub in enumerate(hubs):
            gears[stage + is_wheel].append(Gear(stage, not is_wheel, pair, width + max(hubs) / 2, hub))
        width += max(hubs) + gap
    slowest = max(speeds[-1] * train[-1].gear_diameter / 2, SLOWEST_LISTED)
    oil = brief.wishes.oil or _oil(round(slowest, -1), float(brief.wishes.temperature))
    viscosity = _viscosity(oil, float(brief.wishes.temperature))
    places = [
        Place(brief, number, speed, tuple(gears[number]), width, gap, viscosity) for number, speed in enumerate(speeds)
    ]
    choices = [list(islice(place.designs(), _BORES_COMPARED)) for place in places]

    boxes = (Gearbox(train, shafts, width, gap, oil) for shafts in product(*choices))
    blocked = None
    for box in sorted(boxes, key=lambda box: box.score(brief.wishes.objective)):
        if (blocked := _collision(box) or oversize(brief, box)) is None:
            return box
    assert blocked
    raise blocked


def _shortest_hub(brief: Brief, torque: float, least: float) -> float:
    """For a key of the next standard length, kept clear of the shoulder."""
    seat = min(max(_SEAT_RATIO * least, least + 8, 12.0), _THICKEST_SEAT)
    return 1.12 * least_key(brief, torque, seat, shaft_strengths(brief, min(seat, 100.0))[1]) + 2 * key_margin(seat)


def oversize(brief: Brief, box: Gearbox) -> BlockedError | None:
    for name in ("length", "width", "height", "center_distance"):
        if (most := getattr(brief.wishes, f"max_{name}")) and (size := getattr(box, name)) > most * (1 + 1e-12):
            template = "is {most}, but the design that comes nearest needs {size}. Allow that, or choose harder gears."
            return BlockedError(f"max_{name}", template, most=LENGTH(most), size=LENGTH(size))
    return None


def _collision(box: Gearbox) -> BlockedError | None:
    for (one, first), (other, second) in combinations(enumerate(box.shafts), 2):
        distance, shafts = box.axes[other] - box.axes[one], {"one": one + 1, "other": other + 1}
        for left, right in zip(first.bearings, second.bearings, strict=True):
            if distance < (left.outer_diameter + right.outer_diameter) / 2 + BEARING_WALL:
                template = (
                    "the bearings of shafts {one} and {other} would touch. Allow larger gears, or a shorter life."
                )
                return BlockedError("max_teeth", template, **shafts)
        if _grazes(first, second, distance) or _grazes(second, first, distance):
            return BlockedError("max_teeth", "a gear would hit shaft {one} or {other}. Allow larger gears.", **shafts)
    return None


def _grazes(shaft: Shaft, other: Shaft, distance: float) -> bool:
    for gear in shaft.gears:
        if all(gear.stage != mate.stage for mate in other.gears):
            beside = other.between(gear.x - gear.face / 2, gear.x + gear.face / 2)
            if distance < (gear.tip + max(piece.diameter for piece in beside)) / 2 + CLEARANCE:
                return True
    return False


@remembered
def _oil(velocity: float, temperature: float) -> int:
    try:
        return int(oil_grade(velocity, temperature).grade)
    except InputError:
        raise BlockedError("oil", "the table has no grade for this temperature and speed. Give one.") from None


@remembered
def _viscosity(oil: int, temperature: float) -> float:
    return float(Lubricant(oil=str(oil), temperature=temperature).working_viscosity() or 0)
