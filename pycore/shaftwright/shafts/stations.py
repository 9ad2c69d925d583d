"""All that is known along a shaft: at any stations, and at its true maxima."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, partial
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shaftwright.errors import InputError, refuse
from shaftwright.quantities import dimensions as dim
from shaftwright.quantities.dimensions import (
    LENGTH,
    Angle,
    Array,
    Force,
    Forces,
    Length,
    Lengths,
    Mass,
    Moment,
    Moments,
    Ratios,
    Slope,
    Slopes,
    Stress,
    Stresses,
    TwistRate,
)
from shaftwright.shafts.deflection import Bent, ElasticLine
from shaftwright.shafts.model import Sections, Shaft, Stations, check_on_shaft, snap
from shaftwright.shafts.statics import FX, FY, FZ, MOMENTS, MXY, MXZ, SHEARS, TORQUE, solve
from shaftwright.working import Notes, flag, later, part, step

MOST_STATIONS = 200_000
SHEAR_WORTH_A_WARNING = 0.1
_SAMPLES = np.linspace(0, 1, 9)
_ELASTIC = "E I y″ = M, integrated exactly"

Spans = NDArray[np.intp]


class Side(StrEnum):
    WORSE = "worse"
    LEFT = "left"
    RIGHT = "right"


@dataclass(frozen=True, slots=True)
class Stressed:
    """Nominal stresses. The normal and torsional ones are at the surface, and the transverse one on the axis."""

    axial_stress: Stresses = step("σn", "axial stress", "N/A")
    bending_stress: Stresses = step("σb", "bending stress", "M/Wb")
    torsion_stress: Stresses = step("τ", "torsional stress", "T/Wt")
    shear_stress: Stresses = step("τv", "transverse shear stress", "4 V/(3 A) if solid, up to 2 V/A if hollow")
    normal_stress: Stresses = step("σ", "total normal stress", "|σn| + σb")
    von_mises: Stresses = step("σ′", "von Mises stress", "√(σ² + 3 τ²)")
    tresca: Stresses = step("σid", "Tresca stress", "√(σ² + 4 τ²)")
    neutral_stress: Stresses = step("", "von Mises stress at the neutral axis", "√(σn² + 3 (τ + τv)²)")


@dataclass(frozen=True, slots=True)
class ShaftTable:
    x: Lengths = step("x", "position")
    diameter: Lengths = step("d", "diameter", "at a step, the weaker side's")
    bore: Lengths = step("di", "bore", "at a step, the weaker side's")
    area: Annotated[Array, dim.AREA] = step("A", "area", "π (d² − di²)/4")
    inertia: Annotated[Array, dim.INERTIA] = step("I", "second moment of area", "π (d⁴ − di⁴)/64")
    bending_modulus: Annotated[Array, dim.VOLUME] = step("Wb", "section modulus, bending", "2 I/d")
    torsion_modulus: Annotated[Array, dim.VOLUME] = step("Wt", "section modulus, torsion", "4 I/d")
    axial: Forces = step("N", "axial force, tension positive", "−ΣFx to the left", "equilibrium")
    shear_y: Forces = step("Vy", "shear force along y", "ΣFy to the left", "equilibrium")
    shear_z: Forces = step("Vz", "shear force along z", "ΣFz to the left", "equilibrium")
    shear_force: Forces = step("V", "shear force", "√(Vy² + Vz²)")
    moment_xy: Moments = step("Mxy", "bending moment, plane xy", "Σ(Fy (x − xi) − Mz) to the left", "equilibrium")
    moment_xz: Moments = step("Mxz", "bending moment, plane xz", "Σ(Fz (x − xi) + My) to the left", "equilibrium")
    moment: Moments = step("M", "bending moment", "√(Mxy² + Mxz²)")
    torque: Moments = step("T", "torque", "|ΣMx| to the left", "equilibrium")
    stresses: Stressed = part()
    von_mises_sf: Ratios | None = step("n", "static safety factor, von Mises", "Sy/σ′")
    tresca_sf: Ratios | None = step("n", "static safety factor, Tresca", "Sy/σid")
    deflection_y: Lengths = step("y", "deflection along y", _ELASTIC)
    deflection_z: Lengths = step("z", "deflection along z", _ELASTIC)
    deflection: Lengths = step("δ", "deflection", "√(y² + z²)")
    slope_y: Slopes = step("θy", "slope in plane xy", "dy/dx, without the part from shear")
    slope_z: Slopes = step("θz", "slope in plane xz", "dz/dx, without the part from shear")
    slope: Slopes = step("θ", "slope", "√(θy² + θz²)")
    twist: Annotated[Array, dim.ANGLE] = step("φ", "twist from the left end", "∫ T/(G J) dx")
    twist_rate: Annotated[Array, dim.TWIST_RATE] = step("φ′", "twist per length", "T/(G J)")
    mass: Mass = step("m", "mass of the shaft", "Σ ρ A length")
    max_moment: Moment = step("Mmax", "largest bending moment", "along the whole shaft")
    max_moment_x: Length = step("", "position of the largest moment")
    max_shear_force: Force = step("Vmax", "largest shear force", "along the whole shaft")
    max_torque: Moment = step("Tmax", "largest torque", "along the whole shaft")
    max_von_mises: Stress = step("", "largest von Mises stress", "along the whole shaft")
    max_von_mises_x: Length = step("", "position of the largest stress")
    max_deflection: Length = step("δmax", "largest deflection", "along the whole shaft")
    max_deflection_x: Length = step("", "position of the largest deflection")
    max_slope: Slope = step("θmax", "largest slope", "along the whole shaft")
    max_twist_rate: TwistRate = step("", "largest twist per length", "T/(G J)")
    total_twist: Angle = step("", "greatest twist between two sections", "∫ T/(G J) dx")
    notes: Notes = ()


class Peak(NamedTuple):
    value: float
    x: float


class Cut:
    """A solved shaft at some distances beyond the starts of some spans. Each part waits to be asked for."""

    def __init__(self, loaded: "Loaded", span: Spans, run: Array) -> None:
        self._loaded, self._span, self._run = loaded, span, run

    @cached_property
    def sums(self) -> Array:
        return self._loaded.diagram.cleaned(self._loaded.diagram.at(self._span, self._run))

    @cached_property
    def sections(self) -> Sections:
        return self._loaded.shaft.sections.picked(self._span)

    @cached_property
    def bent(self) -> Bent:
        return self._loaded.line.at(self._span, self._run)

    @cached_property
    def stresses(self) -> Stressed:
        sums, sections = self.sums, self.sections
        axial, bending = (0.0 - sums[FX]) / sections.area, np.hypot(*sums[MOMENTS]) / sections.bending_modulus
        torsion, normal = abs(sums[TORQUE]) / (2 * sections.bending_modulus), abs(axial) + bending
        hollow = sections.bore / sections.diameter
        transverse = 4 / 3 * np.hypot(*sums[SHEARS]) / sections.area * (1 + hollow / (1 + hollow**2))
        von_mises, tresca = (np.sqrt(normal**2 + weight * torsion**2) for weight in (3, 4))
        neutral = np.sqrt(axial**2 + 3 * (torsion + transverse) ** 2)
        return Stressed(axial, bending, torsion, transverse, normal, von_mises, tresca, neutral)


class _SidedCut(Cut):
    """One that may fall on a load or a step, and so needs to know which side of it counts."""

    def __init__(self, loaded: "Loaded", span: Spans, run: Array, side: Side, section_side: Side) -> None:
        super().__init__(loaded, span, run)
        self._side, self._section_side = side, section_side

    @cached_property
    def sums(self) -> Array:
        """The worse side has the larger of each; the two planes stay with the side of their resultant."""
        diagram = self._loaded.diagram
        right = diagram.at(self._span, self._run)
        left, right = diagram.cleaned(right - diagram.jumps[:, self._span] * (self._run == 0)), diagram.cleaned(right)
        if self._side is Side.WORSE:
            for rows in (slice(FX, FX + 1), SHEARS, slice(TORQUE, TORQUE + 1), MOMENTS):
                is_worse = (left[rows] ** 2).sum(axis=0) >= (right[rows] ** 2).sum(axis=0)
                left[rows] = np.where(is_worse, left[rows], right[rows])
        return right if self._side is Side.RIGHT else left

    @cached_property
    def sections(self) -> Sections:
        sections = self._loaded.shaft.sections
        before, beyond = np.maximum(self._span - (self._run == 0), 0), np.minimum(self._span, len(sections.area) - 1)
        weaker = np.where(sections.bending_modulus[before] <= sections.bending_modulus[beyond], before, beyond)
        return sections.picked({Side.LEFT: before, Side.RIGHT: beyond, Side.WORSE: weaker}[self._section_side])


# How each column of the table is read from a cut.
MEASURES: dict[str, Callable[[Cut], Any]] = {
    "diameter": lambda cut: cut.sections.diameter,
    "bore": lambda cut: cut.sections.bore,
    "area": lambda cut: cut.sections.area,
    "inertia": lambda cut: cut.sections.inertia,
    "bending_modulus": lambda cut: cut.sections.bending_modulus,
    "torsion_modulus": lambda cut: 2 * cut.sections.bending_modulus,
    "axial": lambda cut: 0.0 - cut.sums[FX],
    "shear_y": lambda cut: cut.sums[FY],
    "shear_z": lambda cut: cut.sums[FZ],
    "shear_force": lambda cut: np.hypot(*cut.sums[SHEARS]),
    "moment_xy": lambda cut: cut.sums[MXY],
    "moment_xz": lambda cut: cut.sums[MXZ],
    "moment": lambda cut: np.hypot(*cut.sums[MOMENTS]),
    "torque": lambda cut: abs(cut.sums[TORQUE]),
    "stresses": lambda cut: cut.stresses,
    "deflection_y": lambda cut: cut.bent.deflection[0],
    "deflection_z": lambda cut: cut.bent.deflection[1],
    "deflection": lambda cut: np.hypot(*cut.bent.deflection),
    "slope_y": lambda cut: cut.bent.slope[0],
    "slope_z": lambda cut: cut.bent.slope[1],
    "slope": lambda cut: np.hypot(*cut.bent.slope),
    "twist": lambda cut: cut.bent.twist,
    "twist_rate": lambda cut: abs(cut.sums[TORQUE]) / cut.sections.torsional_stiffness,
}


class Loaded:
    """A shaft that has been solved."""

    def __init__(self, shaft: Shaft) -> None:
        self.shaft = shaft
        self.reactions, self.diagram = solve(shaft)

    @cached_property
    def line(self) -> ElasticLine:
        return ElasticLine(self.shaft, self.diagram, shear=self.shaft.beam.shear)

    def cut(self, x: Array, side: Side = Side.WORSE, section_side: Side | None = None) -> Cut:
        breakpoints = self.shaft.breakpoints
        x = snap(x, breakpoints)
        span = breakpoints[1:].searchsorted(x, side="right")
        return _SidedCut(self, span, x - breakpoints[span], side, section_side or side)

    def peak(self, measure: Callable[[Cut], Array]) -> Peak:
        """The true maximum: each span is sampled, and the samples close in on its highest point."""
        spans = np.arange(len(self.shaft.gaps))
        low, high = np.zeros_like(self.shaft.gaps), self.shaft.gaps
        for _ in range(12):
            runs = low[:, None] + (high - low)[:, None] * _SAMPLES
            values = measure(Cut(self, np.repeat(spans, len(_SAMPLES)), runs.ravel())).reshape(runs.shape)
            best, rows = values.argmax(axis=1), np.arange(len(spans))
            low, high = runs[rows, np.maximum(best - 1, 0)], runs[rows, np.minimum(best + 1, len(_SAMPLES) - 1)]
            tops, places = values[rows, best], self.shaft.breakpoints[spans] + runs[rows, best]
            # A span whose best sample is far below the leader's cannot catch up.
            close = tops >= tops.max() - 0.2 * abs(tops.max())
            spans, low, high = spans[close], low[close], high[close]
        first = np.argmax(tops >= tops.max() - 1e-13 * abs(tops.max()))
        return Peak(tops.max(), snap(places[[first]], self.shaft.breakpoints)[0])

    @cached_property
    def shear_warning(self) -> Notes:
        if self.shaft.beam.shear:
            return ()
        spans = np.repeat(np.arange(len(self.shaft.gaps)), 3)
        runs = np.outer(self.shaft.gaps, [0.25, 0.5, 1]).ravel()
        plain, sheared = (
            np.hypot(*line.at(np.append(spans, 0), np.append(runs, 0.0)).deflection).max()
            for line in (self.line, ElasticLine(self.shaft, self.diagram, shear=True))
        )
        share = round(100 * (sheared / plain - 1)) if plain > 0 else 0
        template = "is off, but this shaft is so stubby that it would add about {share} % to the deflection."
        return flag(share > 100 * SHEAR_WORTH_A_WARNING, "shear", template, share=share)


def shaft_table(shaft: Shaft, stations: Array, side: Side, section_side: Side | None) -> ShaftTable:
    loaded, steel = Loaded(shaft), shaft.strengths
    cut = loaded.cut(stations, side, section_side)

    def safety(stress: Array) -> Array | None:
        return None if steel.sy is None else steel.sy / np.where(stress > 0, stress, np.nan)

    def peak(name: str, measure: Callable[[Cut], Array] | None = None, *, with_place: bool = False) -> dict[str, Any]:
        found = later(lambda: loaded.peak(measure or MEASURES[name]))
        place = {f"max_{name}_x": later(lambda: found().x)} if with_place else {}
        return {f"max_{name}": later(lambda: found().value), **place}

    def notes() -> Notes:
        is_sheared = steel.sy is not None and cut.stresses.neutral_stress.max() > 1.05 * cut.stresses.von_mises.max()
        text = "at the neutral axis is above any at the surface, which the safety factors are for. See neutral_stress."
        return (*loaded.reactions.notes, *loaded.shear_warning, *flag(is_sheared, "stress", text), *steel.notes)

    return ShaftTable(
        x=stations,
        **{name: later(partial(measure, cut)) for name, measure in MEASURES.items()},
        von_mises_sf=later(lambda: safety(cut.stresses.von_mises)),
        tresca_sf=later(lambda: safety(cut.stresses.tresca)),
        mass=later(lambda: shaft.mass),
        **peak("moment", with_place=True),
        **peak("shear_force"),
        **peak("torque"),
        **peak("von_mises", lambda cut: cut.stresses.von_mises, with_place=True),
        **peak("deflection", with_place=True),
        **peak("slope"),
        **peak("twist_rate"),
        total_twist=later(lambda: sum(loaded.peak(lambda cut, s=sign: s * cut.bent.twist).value for sign in (1, -1))),  # type: ignore[misc]
        notes=later(notes),
    )


def choose_stations(shaft: Shaft, stations: Stations | None, spacing: Length | None) -> Array:
    """The stations given; or one at each step, support and load, with more at an even spacing if asked."""
    length = float(shaft.breakpoints[-1])
    if stations is not None:
        if spacing is not None:
            raise InputError("step: is given, and so is stations. Give one of them.")
        check_on_shaft("stations", stations.x, length)
        return stations.x
    if spacing is None:
        return shaft.breakpoints
    refuse(
        length / spacing > MOST_STATIONS,
        "step",
        "{step} gives more than {most} stations; it must be at least {least}.",
        step=LENGTH(spacing),
        most=MOST_STATIONS,
        least=LENGTH(length / MOST_STATIONS),
    )
    even = snap(np.arange(int(length / spacing) + 1, dtype=float) * spacing, shaft.breakpoints)
    return np.union1d(even, shaft.breakpoints)
