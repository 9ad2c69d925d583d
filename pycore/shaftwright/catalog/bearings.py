"""Rolling bearings, and the table of thrust factors for ball bearings."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from typing import ClassVar

from shaftwright.catalog.library import built_in, load, remembered
from shaftwright.catalog.reader import Record, require
from shaftwright.errors import UnknownPartError, nearest
from shaftwright.quantities.dimensions import Angle, Force, Length, Mass, Positive, Ratio, Speed


class BearingType(StrEnum):
    DEEP_GROOVE = "deep groove"
    ANGULAR_CONTACT = "angular contact"
    CYLINDRICAL_ROLLER = "cylindrical roller"
    TAPERED_ROLLER = "tapered roller"
    SPHERICAL_ROLLER = "spherical roller"
    BALL = DEEP_GROOVE_BALL = DEEP_GROOVE
    ANGULAR = ANGULAR_CONTACT_BALL = ANGULAR_CONTACT
    ROLLER = CYLINDRICAL = CYLINDRICAL_ROLLER
    TAPERED = TAPER = TAPERED_ROLLER
    SPHERICAL = SPHERICAL_ROLLER

    @property
    def has_balls(self) -> bool:
        return self in (BearingType.DEEP_GROOVE, BearingType.ANGULAR_CONTACT)


@dataclass(frozen=True, slots=True, kw_only=True)
class Bearing(Record):
    """A catalog bearing. `c` is its rating for a million revolutions; catalogs/README.md explains the columns."""

    ALIASES: ClassVar[dict[str, str]] = {
        **dict.fromkeys(("bearing", "name", "part", "part_number", "bezeichnung"), "designation"),
        **dict.fromkeys(("d", "inner_diameter", "bore_diameter"), "bore"),
        **dict.fromkeys(("D", "outside_diameter", "od"), "outer_diameter"),
        **dict.fromkeys(("B", "b"), "width"),
        **dict.fromkeys(("cr", "c10", "dynamic_rating", "dynamic_load_rating"), "c"),
        **dict.fromkeys(("c0r", "static_rating", "static_load_rating"), "c0"),
        "pu": "cu",
    }

    designation: str
    type: BearingType
    maker: str = ""
    series: str = ""
    bore: Positive[Length]
    outer_diameter: Positive[Length]
    width: Positive[Length]
    c: Positive[Force]
    c0: Positive[Force]
    cu: Positive[Force] | None = None
    reference_speed: Positive[Speed] | None = None
    limiting_speed: Positive[Speed] | None = None
    mass: Positive[Mass] | None = None
    fillet: Positive[Length] | None = None
    shaft_shoulder: Positive[Length] | None = None
    housing_shoulder: Positive[Length] | None = None
    kr: Positive[Ratio] | None = None
    f0: Positive[Ratio] | None = None
    contact_angle: Positive[Angle] | None = None
    load_center: Positive[Length] | None = None
    minimum_axial_factor: Positive[Ratio] | None = None
    e: Positive[Ratio] | None = None
    y: Positive[Ratio] | None = None
    y0: Positive[Ratio] | None = None
    y1: Positive[Ratio] | None = None
    older_c: Positive[Force] | None = None
    note: str = ""

    def __post_init__(self) -> None:
        name = self.designation
        require(self.bore < self.outer_diameter, f"the bore of {name} is not less than its outer diameter")
        for shoulder in (self.shaft_shoulder, self.housing_shoulder):
            require(
                not shoulder or self.bore < shoulder < self.outer_diameter, f"a shoulder of {name} is off its rings"
            )
        if self.type in (BearingType.TAPERED_ROLLER, BearingType.SPHERICAL_ROLLER):
            require(self.e and self.y and self.y0, f"{name} needs e, y and y0")
        require(self.y1 or self.type is not BearingType.SPHERICAL_ROLLER, f"{name} needs y1")

    @property
    def identity(self) -> str:
        return _key(self.designation)


@dataclass(frozen=True, slots=True, kw_only=True)
class BallFactors(Record):
    """A row of a thrust-factor table: ISO 281's, by clearance, is entered with f0 Fa/C0; the textbook's with Fa/C0."""

    table: str
    thrust_ratio: Positive[Ratio]
    e: Positive[Ratio]
    x: Positive[Ratio]
    y: Positive[Ratio]

    @property
    def identity(self) -> str:
        return f"{self.table} {self.thrust_ratio}"


# Seals or shields, and a class of clearance.
_VARIANT = re.compile(r"(?P<sealed>(?P<open>.*?\d)(?P<seal>2?(?:RS[1HLR]?|RZ|Z)|ZZ|DDU|LL[UB])?)(?:/?C[2-5N])?")


def _key(designation: str) -> str:
    return re.sub(r"[\s-]", "", designation.upper())


@remembered
def bearings() -> dict[str, Bearing]:
    return {row.identity: row for row in load(Bearing, "bearings")}


@cache
def ball_factors(table: str) -> tuple[BallFactors, ...]:
    rows = (row for row in built_in(BallFactors, "ball_bearing_factors") if row.table == table)
    return tuple(sorted(rows, key=lambda row: float(row.thrust_ratio)))


def find_bearing(designation: str, subject: str = "bearing") -> Bearing:
    """A bearing by its designation. The maker's suffix may be left off (7205 is 7205 BECBP), and a seal's added."""
    key = _key(designation).removeprefix("SKF")
    fits = _by_key(key)
    if not fits and (variant := _VARIANT.fullmatch(key)):
        fits = _by_key(variant["sealed"])
        if not fits and variant["seal"]:
            fits = [_sealed(row, variant["seal"]) for row in _by_key(variant["open"])]
    if len(fits) == 1:
        return fits[0]
    if fits:
        names = ", ".join(row.designation for row in fits)
        raise UnknownPartError(f'{subject}: "{designation}" fits several bearings. Choose from {names}.')
    advice = nearest(designation, [row.designation for row in bearings().values()], 3)
    raise UnknownPartError(
        f'{subject}: "{designation}" is not in the bearing catalogs.{advice} "shaftwright list bearings" shows all.'
    )


def _by_key(key: str) -> list[Bearing]:
    return [bearings()[key]] if key in bearings() else _without_suffix().get(key, [])


@remembered
def _without_suffix() -> dict[str, list[Bearing]]:
    found: dict[str, list[Bearing]] = {}
    for row in bearings().values():
        found.setdefault(_key(re.sub(r"(?<=\d) .*", "", row.designation)), []).append(row)
    return found


def _sealed(row: Bearing, seal: str) -> Bearing:
    """Seals leave the ratings as they are, but lower the limiting speed, by a share that is a cautious estimate."""
    share = 0.7 if "Z" in seal else 0.4
    note = (
        f"the figures are those of the open {row.designation}, with {share:g} of its limiting speed. Confirm that "
        "speed, and the width, with the maker."
    )
    return replace(row, limiting_speed=row.limiting_speed and share * row.limiting_speed, note=note)
