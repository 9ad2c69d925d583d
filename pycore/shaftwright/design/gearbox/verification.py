"""Rates a proposed gearbox with the code behind AGMA_SF, AGMA_SH, SHAFT_CHECK, BEARING_LIFE and KEY_LENGTH."""

import math
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from shaftwright.bearings.loads import Factors
from shaftwright.bearings.lubrication import Lubricant
from shaftwright.bearings.modified_life import LifeOptions, modified_life
from shaftwright.design.gearbox import parts
from shaftwright.design.gearbox.assembly import shaft_speeds
from shaftwright.design.gearbox.brief import BlockedError, Brief
from shaftwright.design.gearbox.model import Gearbox, Load, Shaft
from shaftwright.design.gearbox.pairs import Pair, width_range, width_step
from shaftwright.design.shaft_check import Demands, Features, check_shaft
from shaftwright.errors import InputError
from shaftwright.fatigue.concentration import Feature
from shaftwright.fatigue.endurance import Marin
from shaftwright.fatigue.strength import Steel, Strengths, strengths
from shaftwright.gears.agma import rate_bending, rate_pitting
from shaftwright.gears.geometry import geometry
from shaftwright.joints.keys import SHEAR_RATIO, KeyEnds, KeyShape, key_lengths, key_section
from shaftwright.shafts import statics
from shaftwright.shafts.model import Beam, Loads, Segments, Stations, Supports, assemble
from shaftwright.shafts.whirling import Masses

_T = TypeVar("_T")


def gear_safety(brief: Brief, stage: int, pair: Pair, speed: float, offset: float) -> tuple[float, float]:
    """SF and SH."""
    options = brief.rating(stage, pair.module, pair.helix_angle, offset)
    teeth = geometry(pair.pinion_teeth, pair.gear_teeth, options.mesh, pair.face_width)
    arguments = brief.power, speed, teeth, pair.face_width, options
    return float(rate_bending(*arguments).sf), float(rate_pitting(*arguments).sh)


def pinion_offset(box: Gearbox, stage: int) -> float:
    shaft = box.shafts[stage]
    return abs(shaft.gears[-1].x - sum(shaft.supports) / 2) / (shaft.supports[1] - shaft.supports[0])


def with_exact_widths(brief: Brief, train: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """Each face as narrow as the true ratings allow."""
    step, exact = width_step(brief), []
    for stage, (pair, speed) in enumerate(zip(train, shaft_speeds(brief, train), strict=False)):
        least, most = map(float, width_range(brief, stage, pair.module, pair.helix_angle, pair.pinion_diameter))

        def holds(width: float, stage: int = stage, pair: Pair = pair, speed: float = speed) -> bool:
            return gears_hold(brief, stage, pair._replace(face_width=width), speed, 0.25 * (len(train) > 1))

        width = pair.face_width
        while width - step >= least - 1e-9 and holds(width - step):
            width -= step
        while width >= pair.face_width:
            if width > most + 1e-9:
                raise BlockedError(
                    "max_face_ratio", "stage {stage} needs a wider face than it allows.", stage=stage + 1
                )
            if holds(width):
                break
            width += step
        exact.append(pair._replace(face_width=round(width, 9)))
    return tuple(exact)


def verify(brief: Brief, box: Gearbox) -> None:
    """Raises BlockedError for the first check that fails, in either sense of rotation."""
    for stage, (pair, shaft) in enumerate(zip(box.train, box.shafts, strict=False)):
        if not gears_hold(brief, stage, pair, shaft.speed, pinion_offset(box, stage)):
            raise BlockedError("pitting_sh", "or bending_sf is not reached by stage {stage}.", stage=stage + 1)
    for number, shaft in enumerate(box.shafts, 1):
        try:
            for loads in shaft.loads:
                _verify_shaft(brief, shaft, loads, box.oil, number)
            _verify_keys(brief, shaft, number)
        except InputError as fault:
            raise BlockedError(
                "power", "shaft {shaft} is beyond the methods: {fault}", shaft=number, fault=str(fault)
            ) from None


def gears_hold(brief: Brief, stage: int, pair: Pair, speed: float, offset: float) -> bool:
    try:
        sf, sh = gear_safety(brief, stage, pair, speed, offset)
    except InputError:
        return False
    return bool(sf >= brief.wishes.bending_sf and sh >= brief.wishes.pitting_sh)


def _table(table: type[_T], rows: list[dict[str, Any]]) -> _T:
    columns = {item.name: [row.get(item.name, item.metadata.get("blank")) for row in rows] for item in fields(table)}  # type: ignore[arg-type]
    return table(
        **{name: np.array(cells, dtype=object if name == "feature" else float) for name, cells in columns.items()}
    )


def _verify_shaft(brief: Brief, shaft: Shaft, loads: tuple[Load, ...], oil: int, number: int) -> None:
    wishes, start, notches = brief.wishes, shaft.start, list[dict[str, Any]]()
    for piece, edge in zip(shaft.pieces, shaft.edges, strict=False):
        x = edge - start
        notches += [{"x": x, "feature": Feature.SHARP_SHOULDER, "radius": piece.fillet}] * bool(piece.fillet)
        notches += [{"x": x, "x_end": x + piece.length, "feature": Feature.END_MILL_KEYSEAT}] * bool(piece.key)
        if piece.ring:
            notches.append(
                {"x": x + piece.length / 2, "feature": Feature.RING_GROOVE, "diameter": piece.ring.groove_diameter}
            )
    beam = assemble(
        _table(Segments, [piece._asdict() for piece in shaft.pieces]),
        _table(
            Supports, [{"x": x - start, "locating": side == shaft.locating} for side, x in enumerate(shaft.supports)]
        ),
        _table(Loads, [load._asdict() | {"x": load.x - start} for load in loads]),
        Beam(steel=Steel(material=brief.shaft_steel), shear=True),
    )
    discs = [{"x": gear.x - start, "mass": shaft.gear_mass(gear)} for gear in shaft.gears]
    demands = Demands(
        **{name: getattr(wishes, name) for name in ("safety_factor", "max_slope", "max_deflection", "max_twist")},
        speed=shaft.speed,
        gears=_table(Stations, discs),
        masses=_table(Masses, discs),
        marin=Marin(temperature=wishes.temperature),
    )
    checked = check_shaft(beam, _table(Features, notches), demands)
    if not checked.passed:
        limit = "input_speed" if checked.governs == "critical speed" else "safety_factor"
        raise BlockedError(limit, "shaft {shaft} fails its check: {governs}.", shaft=number, governs=checked.governs)

    held, lubricant = (
        statics.solve(beam)[0],
        Lubricant(oil=str(oil), temperature=wishes.temperature, cleanliness=parts.CLEANLINESS),
    )
    for bearing, radial, axial in zip(
        shaft.bearings, held.radial / brief.overload, held.fx / brief.overload, strict=True
    ):
        use = {"reliability": wishes.reliability, "application_factor": brief.bearing_factor}
        options = LifeOptions(factors=Factors(bearing=bearing.designation), lubricant=lubricant, **use)  # type: ignore[arg-type]
        life = modified_life(radial, axial, shaft.speed, options)
        if (
            min(life.hours, life.a1 * life.basic_hours) < wishes.life
            or (life.static_sf or math.inf) < wishes.static_safety
        ):
            raise BlockedError(
                "life", "is not reached by {name} on shaft {shaft}.", name=bearing.designation, shaft=number
            )


def _verify_keys(brief: Brief, shaft: Shaft, number: int) -> None:
    shaft_sy = brief.bar(max(piece.diameter for piece in shaft.pieces)).needed("sy")
    for piece in (piece for piece in shaft.pieces if piece.key):
        sy = min(
            float(shaft_sy), float(strengths(Steel(material=brief.wishes.key_steel), piece.diameter / 4).needed("sy"))
        )
        needed = key_lengths(
            shaft.torque,
            piece.diameter,
            key_section(piece.diameter, brief.standard, KeyShape.SQUARE),
            Strengths(None, sy),
            safety_factor=brief.wishes.safety_factor,
            shear_ratio=SHEAR_RATIO,
            crushing_factor=1.0,
            ends=KeyEnds.ROUND,
            standard=brief.standard,
            hub_length=None,
        )
        if needed.length > piece.length:
            raise BlockedError(
                "key_steel", "is too weak for the {name}, on shaft {shaft}.", name=piece.name, shaft=number
            )
