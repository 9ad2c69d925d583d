"""Gears."""

from shaftwright.gears import forces
from shaftwright.gears.forces import DriveTorque, GearForces, HelixAngle, PressureAngle
from shaftwright.quantities.dimensions import DEGREE, Length, Moment, NonNegative, Positive, Power, Speed
from shaftwright.sheet.registry import worksheet_function


@worksheet_function(results="torque")
def drive_torque(power: NonNegative[Power], speed: Positive[Speed]) -> DriveTorque:
    """Torque that carries a power at a speed.

    Args:
        power: power carried
        speed: speed of the shaft
    """
    return forces.drive_torque(power, speed)


@worksheet_function(results="tangential radial axial total")
def gear_forces(
    torque: Moment,
    diameter: Positive[Length],
    *,
    pressure_angle: PressureAngle = 20 * DEGREE,
    helix_angle: HelixAngle = 0.0,
) -> GearForces:
    """Sizes of the tooth forces on a spur or helical gear.

    Args:
        torque: torque on the gear
        diameter: pitch diameter
        pressure_angle: normal pressure angle
        helix_angle: helix angle
    """
    return forces.gear_forces(torque, diameter, pressure_angle, helix_angle)
