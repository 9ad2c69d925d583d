"""Torque from power, and the forces on a gear's teeth (Shigley, chapter 13)."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

import numpy as np

from shaftwright.quantities.dimensions import DEGREE, Angle, Bounds, Force, Length, Moment, Power, Speed
from shaftwright.working import step

PressureAngle = Annotated[Angle, Bounds(10 * DEGREE, 35 * DEGREE, below="Is it in radians?")]
HelixAngle = Annotated[Angle, Bounds(0, 50 * DEGREE)]
_SOURCE = "Shigley ch. 13"


class Plane(StrEnum):
    NORMAL = "normal"
    TRANSVERSE = "transverse"


@dataclass(frozen=True, slots=True)
class DriveTorque:
    torque: Moment = step("T", "torque", "P/ω", _SOURCE)


@dataclass(frozen=True, slots=True)
class GearForces:
    tangential: Force = step("Ft", "tangential force", "2 T/dp", _SOURCE)
    radial: Force = step("Fr", "radial force", "Ft tan φn/cos ψ", _SOURCE)
    axial: Force = step("Fa", "axial force", "Ft tan ψ", _SOURCE)
    total: Force = step("F", "total tooth force", "Ft/(cos φn cos ψ)", _SOURCE)


def normal_pressure_angle(pressure_angle: Angle, helix_angle: Angle, plane: Plane) -> Angle:
    return pressure_angle if plane is Plane.NORMAL else np.arctan(np.tan(pressure_angle) * np.cos(helix_angle))


def drive_torque(power: Power, speed: Speed) -> DriveTorque:
    return DriveTorque(power / speed)


def gear_forces(torque: Moment, diameter: Length, pressure_angle: Angle, helix_angle: Angle) -> GearForces:
    """Magnitudes at the pitch point. The pressure angle is the normal one."""
    tangential = 2 * np.abs(torque) / diameter
    return GearForces(
        tangential=tangential,
        radial=tangential * np.tan(pressure_angle) / np.cos(helix_angle),
        axial=tangential * np.tan(helix_angle),
        total=tangential / (np.cos(pressure_angle) * np.cos(helix_angle)),
    )
