"""Geometry of an external spur or helical pair of full-depth involute teeth (ISO 21771; AGMA 908, section 3)."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from shaftwright.errors import InputError, refuse
from shaftwright.gears.forces import HelixAngle, Plane, PressureAngle, normal_pressure_angle
from shaftwright.quantities.dimensions import (
    DEGREE,
    LENGTH,
    Angle,
    Bounds,
    DiametralPitch,
    Length,
    Module,
    Positive,
    Ratio,
    Real,
)
from shaftwright.working import Notes, flag, step

Teeth = Annotated[Ratio, Bounds(5, 10_000, whole=True)]
Shift = Annotated[Ratio, Bounds(-1, 1.5, above="It is in modules.")]

MEMBERS = ("pinion", "gear")
LEAST_CONTACT_RATIO = 1.2  # Shigley, section 13-6
LEAST_TIP_THICKNESS = 0.25  # in modules
_SOURCE = "ISO 21771"


@dataclass(frozen=True, slots=True, kw_only=True)
class Mesh:
    """The teeth of a pair.

    Attributes:
        module: module, in mm in both unit systems
        diametral_pitch: teeth per inch of pitch diameter, in place of module
        pressure_angle: pressure angle
        helix_angle: helix angle; 0 for spur gears
        plane: plane in which the module or diametral pitch and the pressure angle are given
        pressure_plane: plane of the pressure angle, where not that of the module
        pinion_shift: profile shift of the pinion, in normal modules
        gear_shift: profile shift of the gear, in normal modules
        center_distance: centre distance, where wider than that of a tight mesh
        addendum_factor: addendum of the basic rack, in normal modules
        dedendum_factor: dedendum of the basic rack, in normal modules
    """

    module: Positive[Module] | None = None
    diametral_pitch: Positive[DiametralPitch] | None = None
    pressure_angle: PressureAngle = 20 * DEGREE
    helix_angle: HelixAngle = 0.0
    plane: Plane = Plane.NORMAL
    pressure_plane: Plane | None = None
    pinion_shift: Shift = 0.0
    gear_shift: Shift = 0.0
    center_distance: Positive[Length] | None = None
    addendum_factor: Annotated[Ratio, Bounds(0.5, 1.5)] = 1.0
    dedendum_factor: Annotated[Ratio, Bounds(0.6, 1.8)] = 1.25

    @property
    def normal_module(self) -> Real:
        if self.module is not None and self.diametral_pitch is not None:
            raise InputError("module: is given, and so is diametral_pitch. Give one of them.")
        module = self.module if self.diametral_pitch is None else 1 / self.diametral_pitch
        if module is None:
            raise InputError("module: is not given. Give it, or diametral_pitch.")
        return module if self.plane is Plane.NORMAL else module * np.cos(self.helix_angle)


@dataclass(frozen=True, slots=True)
class Geometry:
    ratio: Ratio = step("mG", "gear ratio", "NG/NP")
    normal_module: Module = step("mn", "normal module", "mt cos ψ", _SOURCE)
    transverse_module: Module = step("mt", "transverse module", "mn/cos ψ", _SOURCE)
    normal_diametral_pitch: DiametralPitch = step("Pn", "normal diametral pitch", "1/mn", _SOURCE)
    transverse_diametral_pitch: DiametralPitch = step("Pt", "transverse diametral pitch", "1/mt", _SOURCE)
    normal_pressure_angle: Angle = step("φn", "normal pressure angle", "atan(tan φt cos ψ)", _SOURCE)
    transverse_pressure_angle: Angle = step("φt", "transverse pressure angle", "atan(tan φn/cos ψ)", _SOURCE)
    working_pressure_angle: Angle = step(
        "φw", "working pressure angle", "inv φw = inv φt + 2 (xP + xG) tan φn/(NP + NG)", _SOURCE
    )
    base_helix_angle: Angle = step("ψb", "base helix angle", "asin(sin ψ cos φn)", _SOURCE)
    transverse_pitch: Length = step("pt", "transverse pitch", "π mt", _SOURCE)
    normal_pitch: Length = step("pn", "normal pitch", "π mn", _SOURCE)
    axial_pitch: Length | None = step("px", "axial pitch", "pt/tan ψ", _SOURCE)
    base_pitch: Length = step("pb", "transverse base pitch", "pt cos φt", _SOURCE)
    pinion_diameter: Length = step("dp", "pitch diameter, pinion", "N mt", _SOURCE)
    gear_diameter: Length = step("dp", "pitch diameter, gear", "N mt", _SOURCE)
    pinion_radius: Length = step("rp", "pitch radius, pinion", "dp/2", _SOURCE)
    gear_radius: Length = step("rp", "pitch radius, gear", "dp/2", _SOURCE)
    pinion_working_diameter: Length = step("dw", "working pitch diameter, pinion", "2 Cd N/(NP + NG)", _SOURCE)
    gear_working_diameter: Length = step("dw", "working pitch diameter, gear", "2 Cd N/(NP + NG)", _SOURCE)
    center_distance: Length = step("Cd", "centre distance", "(rbP + rbG)/cos φw", _SOURCE)
    pinion_addendum: Length = step("ha", "addendum, pinion", "mn (1 + x), less any tip shortening", _SOURCE)
    gear_addendum: Length = step("ha", "addendum, gear", "mn (1 + x), less any tip shortening", _SOURCE)
    pinion_dedendum: Length = step("hf", "dedendum, pinion", "mn (1.25 − x)", _SOURCE)
    gear_dedendum: Length = step("hf", "dedendum, gear", "mn (1.25 − x)", _SOURCE)
    whole_depth: Length = step("ht", "whole depth", "ha + hf", _SOURCE)
    pinion_tip_radius: Length = step("rt", "tip radius, pinion", "rp + ha", _SOURCE)
    gear_tip_radius: Length = step("rt", "tip radius, gear", "rp + ha", _SOURCE)
    pinion_root_radius: Length = step("rf", "root radius, pinion", "rp − hf", _SOURCE)
    gear_root_radius: Length = step("rf", "root radius, gear", "rp − hf", _SOURCE)
    pinion_base_radius: Length = step("rb", "base radius, pinion", "rp cos φt", _SOURCE)
    gear_base_radius: Length = step("rb", "base radius, gear", "rp cos φt", _SOURCE)
    pinion_tip_limit: Length = step("rt,max", "largest tip radius, pinion", "√(rb² + (Cd sin φw)²)", "Juvinall §15.3")
    gear_tip_limit: Length = step("rt,max", "largest tip radius, gear", "√(rb² + (Cd sin φw)²)", "Juvinall §15.3")
    pinion_tip_thickness: Length = step("st", "tip thickness, pinion", "normal, without backlash", _SOURCE)
    gear_tip_thickness: Length = step("st", "tip thickness, gear", "normal, without backlash", _SOURCE)
    pinion_least_shift: Ratio = step("xmin", "least shift against undercut, pinion", "1 − N sin²φt/(2 cos ψ)", _SOURCE)
    gear_least_shift: Ratio = step("xmin", "least shift against undercut, gear", "1 − N sin²φt/(2 cos ψ)", _SOURCE)
    pinion_reach: Length = step("ZA", "tip along the line of action, pinion", "√(rt² − rb²)", "AGMA 908")
    gear_reach: Length = step("ZA", "tip along the line of action, gear", "√(rt² − rb²)", "AGMA 908")
    action_length: Length = step("Z", "length of action", "ZAP + ZAG − Cd sin φw", "AGMA 908")
    contact_ratio: Ratio = step("mp", "transverse contact ratio", "Z/pb", "AGMA 908")
    face_contact_ratio: Ratio | None = step("mF", "face contact ratio", "b/px", "AGMA 908")
    total_contact_ratio: Ratio | None = step("", "total contact ratio", "mp + mF", _SOURCE)
    flaws: str = step("", "flaws of the mesh", "undercut, interference, thin or pointed tips, contact ratio")
    notes: Notes = ()

    @property
    def line_of_action(self) -> Real:
        """Between the points where it touches the two base circles."""
        return self.center_distance * np.sin(self.working_pressure_angle)


def by_member(**pairs: Any) -> dict[str, Any]:
    """Spreads values that come as (pinion, gear) over the fields pinion_NAME and gear_NAME."""
    return {f"{member}_{name}": pair[place] for name, pair in pairs.items() for place, member in enumerate(MEMBERS)}


def involute(angle: Real) -> Real:
    return np.tan(angle) - angle


def geometry(pinion_teeth: Ratio, gear_teeth: Ratio, mesh: Mesh, face_width: Length | None) -> Geometry:
    """Where the shifts don't cancel, both tips are shortened to keep the clearance. Arrays hold pinion and gear."""
    refuse(
        pinion_teeth > gear_teeth,
        "pinion_teeth",
        "{pinion} is more than gear_teeth, {gear}. The pinion is the smaller of the two, whichever drives.",
        pinion=pinion_teeth,
        gear=gear_teeth,
    )
    refuse(mesh.dedendum_factor <= mesh.addendum_factor, "dedendum_factor", "must be above addendum_factor.")
    teeth, shift = np.array([pinion_teeth, gear_teeth]), np.array([mesh.pinion_shift, mesh.gear_shift])
    helix, module = mesh.helix_angle, mesh.normal_module
    normal_angle = normal_pressure_angle(mesh.pressure_angle, helix, mesh.pressure_plane or mesh.plane)
    transverse_module, angle = module / np.cos(helix), np.arctan(np.tan(normal_angle) / np.cos(helix))
    radius = teeth * transverse_module / 2
    base = radius * np.cos(angle)

    tight = base.sum() / np.cos(
        _inverse_involute(involute(angle) + 2 * np.tan(normal_angle) * shift.sum() / teeth.sum())
    )
    center = _center_distance(mesh.center_distance, tight)
    working_angle = np.arccos(base.sum() / center)
    addendum = module * (mesh.addendum_factor + shift - shift.sum()) + tight - radius.sum()
    dedendum = module * (mesh.dedendum_factor - shift)
    tip, root = radius + addendum, radius - dedendum
    refuse(np.any((tip <= base) | (root <= 0)), "pinion_shift", "and gear_shift leave a gear with no involute flank.")

    half_angle = (math.pi / 2 + 2 * shift * np.tan(normal_angle)) / teeth + involute(angle)
    tip_helix = np.arctan(np.tan(helix) * tip / radius)
    tip_thickness = 2 * tip * (half_angle - involute(np.arccos(base / tip))) * np.cos(tip_helix)
    least_shift = mesh.addendum_factor - teeth * np.sin(angle) ** 2 / (2 * np.cos(helix))
    line, reach = center * np.sin(working_angle), np.sqrt(tip**2 - base**2)
    action = np.minimum(reach, line).sum() - line
    refuse(action <= 0, "center_distance", "{center} is so wide that the teeth don't meet.", center=LENGTH(center))

    pitch = math.pi * transverse_module
    contact_ratio = action / (pitch * np.cos(angle))
    face_ratio = 0.0 if helix == 0 else None if face_width is None else face_width * np.tan(helix) / pitch
    flaws = _flaws(shift < least_shift - 1e-9, reach > line, tip_thickness / module, contact_ratio, face_ratio or 0.0)
    return Geometry(
        ratio=gear_teeth / pinion_teeth,
        normal_module=module,
        transverse_module=transverse_module,
        normal_diametral_pitch=1 / module,
        transverse_diametral_pitch=1 / transverse_module,
        normal_pressure_angle=normal_angle,
        transverse_pressure_angle=angle,
        working_pressure_angle=working_angle,
        base_helix_angle=np.arcsin(np.sin(helix) * np.cos(normal_angle)),
        transverse_pitch=pitch,
        normal_pitch=math.pi * module,
        axial_pitch=pitch / np.tan(helix) if helix else None,
        base_pitch=pitch * np.cos(angle),
        center_distance=center,
        whole_depth=addendum[0] + dedendum[0],
        action_length=action,
        contact_ratio=contact_ratio,
        face_contact_ratio=face_ratio,
        total_contact_ratio=None if face_ratio is None else contact_ratio + face_ratio,
        flaws=", ".join(flaws) or "none",
        notes=tuple(note for name, text in flaws.items() for note in flag(True, name, text)),
        **by_member(diameter=2 * radius, radius=radius, working_diameter=2 * center * teeth / teeth.sum()),
        **by_member(addendum=addendum, dedendum=dedendum, tip_radius=tip, root_radius=root, base_radius=base),
        **by_member(tip_limit=np.hypot(base, line), tip_thickness=tip_thickness, least_shift=least_shift, reach=reach),
    )


def _center_distance(entered: Length | None, tight: Length) -> Length:
    """One that is typed to five figures may fall just short of the tight mesh."""
    if entered is None:
        return tight
    template = "{entered} is less than that of a tight mesh, {tight}, so the teeth would jam."
    refuse(entered < tight * (1 - 5e-5), "center_distance", template, entered=LENGTH(entered), tight=LENGTH(tight))
    return entered


def _inverse_involute(value: Real) -> Real:
    """Newton's method, from above the root."""
    refuse(value <= 0, "pinion_shift", "and gear_shift add up to so little that the teeth cannot mesh.")
    angle = min(math.cbrt(3 * value), 1.4)
    for _ in range(12):
        angle -= (math.tan(angle) - angle - float(value)) / math.tan(angle) ** 2
    return angle


def _flaws(
    undercut: np.typing.NDArray[np.bool_],
    interfering: np.typing.NDArray[np.bool_],
    tip_thickness: np.typing.NDArray[np.float64],
    contact_ratio: Real,
    face_ratio: Real,
) -> dict[str, str]:
    """What is wrong with a mesh, by name. `tip_thickness` is in modules."""
    pointed = tip_thickness <= 0
    flaws = {}
    for name, where, text in (
        ("undercut", undercut, "the cutter undercuts the {}. Use more teeth, or a positive shift."),
        ("interference", interfering, "the tips of the {} reach below the mate's base circle. Use more teeth."),
        ("pointed tips", pointed, "the teeth of the {} end in a point short of their height. Use less shift."),
        ("thin tips", ~pointed & (tip_thickness < LEAST_TIP_THICKNESS), "those of the {} are under a quarter module."),
    ):
        if where.any():
            flaws[name] = text.format("pinion and the gear" if where.all() else "pinion" if where[0] else "gear")
    if contact_ratio < 1 or contact_ratio + face_ratio < LEAST_CONTACT_RATIO:
        flaws["contact ratio"] = (
            f"{contact_ratio:.3f} is too small. It should be at least 1, and with the face's, {LEAST_CONTACT_RATIO}."
        )
    return flaws
