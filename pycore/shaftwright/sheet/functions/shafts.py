"""Shafts."""

from shaftwright.quantities.dimensions import Length, Moment, Positive, Ratio
from shaftwright.shafts import statics
from shaftwright.shafts.model import Loads, Segments, Stations, Supports, assemble
from shaftwright.shafts.section import Section, SectionRating, SectionSize, rate_section, size_section
from shaftwright.shafts.statics import InternalLoads, Reactions, Side
from shaftwright.sheet.registry import worksheet_function

_WORKING = (
    "amplitude mean peak se kf kfs sut sy se_prime ka kb kc kd ke kt kts radius q qs sqrt_a sqrt_a_torsion kf_axial"
)


@worksheet_function(results=f"diameter fatigue_diameter yield_diameter {_WORKING}", family="section")
def shaft_dia(moment: Moment, torque: Moment, safety_factor: Positive[Ratio], *, section: Section) -> SectionSize:
    """Least diameter of a rotating shaft, for infinite life and against first-cycle yield.

    The size factor, the notch sensitivity and the steel's strength vary with the diameter as it is solved for. The
    factors and stresses among the results are those at `diameter`.

    Args:
        moment: alternating bending moment
        torque: steady torque
        safety_factor: safety factor to reach
    """
    return size_section(moment, torque, safety_factor, section)


@worksheet_function(results=f"sf fatigue_sf yield_sf {_WORKING}", family="section")
def shaft_sf(diameter: Positive[Length], moment: Moment, torque: Moment, *, section: Section) -> SectionRating:
    """Safety factor of a rotating shaft's section, for infinite life and against first-cycle yield.

    Args:
        diameter: diameter of the section; at a shoulder, the smaller
        moment: alternating bending moment
        torque: steady torque
    """
    return rate_section(diameter, moment, torque, section)


@worksheet_function(results="x fx fy fz radial", default="all", family="beam", table=True)
def shaft_reactions(supports: Supports, loads: Loads, *, segments: Segments | None = None) -> Reactions:
    """Forces that two supports exert on a shaft: a row for each support.

    Args:
        supports: their positions; or a table with x, and 1 under locating for the one that takes the thrust
        loads: a table with x and any of fx, fy, fz, torque, my, mz, the point of action y, z, and x_end
        segments: a table with length, diameter and bore, to check that everything is on the shaft
    """
    return statics.reactions(assemble(segments, supports, loads))


@worksheet_function(
    results="x diameter bore axial shear_y shear_z shear_force moment_xy moment_xz moment torque",
    default="all",
    family="beam",
    table=True,
)
def shaft_table(
    segments: Segments,
    supports: Supports,
    loads: Loads,
    *,
    stations: Stations | None = None,
    step: Positive[Length] | None = None,
    side: Side = Side.WORSE,
) -> InternalLoads:
    """Internal loads along a shaft on two supports: a row for each station.

    Args:
        segments: a table with length, diameter and bore, from the left end
        supports: their positions; or a table with x, and 1 under locating for the one that takes the thrust
        loads: a table with x and any of fx, fy, fz, torque, my, mz, the point of action y, z, and x_end
        stations: positions to report; each step, support and load unless given
        step: spacing of further stations, in place of a list
        side: which side of a load or a step to report
    """
    shaft = assemble(segments, supports, loads)
    return statics.internal_loads(shaft, segments, statics.choose_stations(shaft, stations, step), side)
