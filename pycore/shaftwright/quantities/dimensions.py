"""What a number measures. Engineering code works in N, mm, MPa, s, rad, tonnes and degrees Celsius."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Real: TypeAlias = float | Array
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]

INCH = 25.4
POUND_FORCE = 4.4482216152605
KPSI = 1000 * POUND_FORCE / INCH**2
RPM = 2 * math.pi / 60
DEGREE = math.pi / 180
HOUR = 3600.0
GRAVITY = 9806.65
PSI = KPSI / 1000
FOOT_PER_MINUTE = 12 * INCH / 60
HORSEPOWER = 6600 * POUND_FORCE * INCH


class UnitSystem(StrEnum):
    SI = "SI"
    US = "US"


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity, with its unit in each system. Calling it attaches a value, for use in a message."""

    name: str
    si: str
    us: str

    def unit(self, system: UnitSystem) -> str:
        return self.si if system is UnitSystem.SI else self.us

    def __call__(self, value: Real) -> "Measure":
        return tuple.__new__(Measure, (value, self))  # made for every check, so the quick way


class Measure(NamedTuple):
    value: Real
    dimension: Dimension


RATIO = Dimension("plain number", "", "")
LENGTH = Dimension("length", "mm", "in")
ROOT_LENGTH = Dimension("square root of a length", "mm^0.5", "in^0.5")
FORCE = Dimension("force", "N", "lbf")
MOMENT = Dimension("moment or torque", "N·m", "lbf·in")
STRESS = Dimension("stress", "MPa", "kpsi")
POWER = Dimension("power", "kW", "hp")
MASS = Dimension("mass", "kg", "lb")
TEMPERATURE = Dimension("temperature", "°C", "°F")
SPEED = Dimension("speed of rotation", "rpm", "rpm")
TIME = Dimension("time", "h", "h")
ANGLE = Dimension("angle", "deg", "deg")
AREA = Dimension("area", "mm²", "in²")
VOLUME = Dimension("section modulus", "mm³", "in³")
INERTIA = Dimension("second moment of area", "mm⁴", "in⁴")
SLOPE = Dimension("slope", "rad", "rad")
TWIST_RATE = Dimension("twist per length", "°/m", "°/ft")
VISCOSITY = Dimension("kinematic viscosity", "mm²/s", "mm²/s")
DENSITY = Dimension("density", "kg/m³", "lb/in³")
VELOCITY = Dimension("velocity", "m/s", "ft/min")
ROOT_STRESS = Dimension("square root of a stress", "MPa^0.5", "psi^0.5")
# Tooth sizes are spoken of in one unit each, whatever the system: module 3 is never 3 in.
MODULE = Dimension("module", "mm", "mm")
DIAMETRAL_PITCH = Dimension("diametral pitch", "1/in", "1/in")
REVOLUTIONS = Dimension("number of revolutions", "rev", "rev")

DIMENSIONS = {item.name: item for item in list(globals().values()) if isinstance(item, Dimension)}


@dataclass(frozen=True)
class Bounds:
    """The values that an argument may take, with advice for a value beyond each end."""

    low: float = -math.inf
    high: float = math.inf
    open_low: bool = False
    open_high: bool = False
    below: str = ""
    above: str = ""
    whole: bool = False

    def too_low(self, value: Real) -> Mask:
        return value <= self.low if self.open_low else value < self.low

    def too_high(self, value: Real) -> Mask:
        return value >= self.high if self.open_high else value > self.high

    def is_broken(self, value: Real) -> Mask:
        """Whether it has a fraction that it must not have."""
        return self.whole and value % 1 != 0


POSITIVE = Bounds(0, open_low=True)
NOT_NEGATIVE = Bounds(0)
METAL_STRENGTH = Bounds(0, 450 * KPSI, open_low=True, above="That is beyond any metal. Is it in psi or Pa?")
PROBABILITY = Bounds(0.5, 1, open_high=True, above="Write 99 % as 0.99.")

_T = TypeVar("_T")
Positive: TypeAlias = Annotated[_T, POSITIVE]
NonNegative: TypeAlias = Annotated[_T, NOT_NEGATIVE]

Ratio: TypeAlias = Annotated[Real, RATIO]
Length: TypeAlias = Annotated[Real, LENGTH]
RootLength: TypeAlias = Annotated[Real, ROOT_LENGTH]
Force: TypeAlias = Annotated[Real, FORCE]
Moment: TypeAlias = Annotated[Real, MOMENT]
Stress: TypeAlias = Annotated[Real, STRESS]
Power: TypeAlias = Annotated[Real, POWER]
Mass: TypeAlias = Annotated[Real, MASS]
Temperature: TypeAlias = Annotated[Real, TEMPERATURE]
Speed: TypeAlias = Annotated[Real, SPEED]
Time: TypeAlias = Annotated[Real, TIME]
Angle: TypeAlias = Annotated[Real, ANGLE]
Slope: TypeAlias = Annotated[Real, SLOPE]
TwistRate: TypeAlias = Annotated[Real, TWIST_RATE]
Viscosity: TypeAlias = Annotated[Real, VISCOSITY]
Density: TypeAlias = Annotated[Real, DENSITY]
Velocity: TypeAlias = Annotated[Real, VELOCITY]
RootStress: TypeAlias = Annotated[Real, ROOT_STRESS]
Module: TypeAlias = Annotated[Real, MODULE]
DiametralPitch: TypeAlias = Annotated[Real, DIAMETRAL_PITCH]
Revolutions: TypeAlias = Annotated[Real, REVOLUTIONS]

Strength: TypeAlias = Annotated[Stress, METAL_STRENGTH]
ElasticModulus: TypeAlias = Annotated[
    Stress, Bounds(1000, 700_000, below="Is it in GPa or Mpsi?", above="Is it in psi?")
]
Reliability: TypeAlias = Annotated[Ratio, PROBABILITY]
Fraction: TypeAlias = Annotated[Ratio, Bounds(0, 1)]
AtLeastOne: TypeAlias = Annotated[Ratio, Bounds(1)]

Ratios: TypeAlias = Annotated[Array, RATIO]
Lengths: TypeAlias = Annotated[Array, LENGTH]
Stresses: TypeAlias = Annotated[Array, STRESS]
Slopes: TypeAlias = Annotated[Array, SLOPE]
Forces: TypeAlias = Annotated[Array, FORCE]
Moments: TypeAlias = Annotated[Array, MOMENT]
