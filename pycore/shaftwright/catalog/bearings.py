"""Rolling bearings, and the table of thrust factors for ball bearings."""

import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from shaftwright.catalog.reader import Check, load, require
from shaftwright.errors import UnknownPartError, nearest
from shaftwright.quantities.dimensions import Angle, Force, Length, Mass, Positive, Ratio, Speed

FILES = (
    "bearings_deep_groove",
    "bearings_angular_contact",
    "bearings_cylindrical_roller",
    "bearings_tapered_roller",
    "bearings_spherical_roller",
    "bearings_textbook",
    "bearings_other",
)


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
class Bearing:
    """A catalog bearing. `c` is its rating for a million revolutions; catalogs/README.md explains the columns."""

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
    source: str = ""
    check: Check = Check.UNVERIFIED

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


@dataclass(frozen=True, slots=True)
class BallFactors:
    """A row of a thrust-factor table: ISO 281's, by clearance, is entered with f0 Fa/C0; the textbook's with Fa/C0."""

    table: str
    thrust_ratio: Positive[Ratio]
    e: Positive[Ratio]
    x: Positive[Ratio]
    y: Positive[Ratio]

    @property
    def identity(self) -> str:
        return f"{self.table} {self.thrust_ratio}"


def _key(designation: str) -> str:
    return re.sub(r"[\s-]", "", designation.upper())


@cache
def bearings() -> dict[str, Bearing]:
    return {row.identity: row for row in load(Bearing, *FILES)}


@cache
def ball_factors(table: str) -> tuple[BallFactors, ...]:
    rows = (row for row in load(BallFactors, "ball_bearing_factors") if row.table == table)
    return tuple(sorted(rows, key=lambda row: float(row.thrust_ratio)))


def find_bearing(designation: str, subject: str = "bearing") -> Bearing:
    """A bearing by its designation. The maker's suffix may be left off: 7205 is 7205 BECBP."""
    key = _key(designation).removeprefix("SKF")
    if key in bearings():
        return bearings()[key]
    fits = [row for row in bearings().values() if _key(re.sub(r"(?<=\d) .*", "", row.designation)) == key]
    if len(fits) == 1:
        return fits[0]
    names = [row.designation for row in fits or bearings().values()]
    raise UnknownPartError(
        f'{subject}: "{designation}" is not in the bearing catalogs.{nearest(designation, names, 3)} '
        '"shaftwright list bearings" shows all.'
    )
