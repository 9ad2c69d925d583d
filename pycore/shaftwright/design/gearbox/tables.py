"""A designed gearbox, as the tables that a sheet shows."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from typing import Annotated, Any, TypeVar

import numpy as np

from shaftwright.catalog.keys import KeyStandard
from shaftwright.catalog.library import remembered
from shaftwright.catalog.reader import Check
from shaftwright.design.gearbox.assembly import SLOWEST_LISTED
from shaftwright.design.gearbox.brief import Brief, Side
from shaftwright.design.gearbox.model import Gearbox, Piece, Shaft
from shaftwright.design.gearbox.search import Search
from shaftwright.design.gearbox.verification import gear_safety, pinion_offset
from shaftwright.errors import NoFitError, refuse
from shaftwright.gears.allowables import Treatment
from shaftwright.quantities import dimensions as dim
from shaftwright.quantities.annotations import describe
from shaftwright.quantities.dimensions import DEGREE, INCH, Array, Length, Lengths, Mass, Moments, Ratio, Ratios, Speed
from shaftwright.working import Notes, Table, flag, later, step

_T = TypeVar("_T")
_Words = np.typing.NDArray[np.object_]
_Masses = Annotated[Array, dim.MASS]
_Speeds = Annotated[Array, dim.SPEED]
_MOST_REMEMBERED = 16


@dataclass(frozen=True, slots=True)
class Stages:
    stage: Ratios = step("", "stage")
    pinion_teeth: Ratios = step("NP", "teeth of the pinion")
    gear_teeth: Ratios = step("NG", "teeth of the wheel")
    module: Annotated[Array, dim.MODULE] = step("mn", "normal module")
    helix_angle: Annotated[Array, dim.ANGLE] = step("ψ", "helix angle", "the normal pressure angle is 20°")
    pinion_hand: _Words = step("", "hand of the pinion", "its wheel has the other")
    face_width: Lengths = step("b", "face width", "the pinion is 2 mm wider")
    center_distance: Lengths = step("Cd", "centre distance")
    pinion_diameter: Lengths = step("dp", "pitch diameter, pinion")
    gear_diameter: Lengths = step("dp", "pitch diameter, wheel")
    diametral_pitch: Annotated[Array, dim.DIAMETRAL_PITCH] = step("Pn", "normal diametral pitch")
    pinion_hardness: Ratios = step("HB", "hardness of the pinion, where it counts")
    gear_hardness: Ratios = step("HB", "hardness of the wheel, where it counts")
    sf: Ratios = step("SF", "bending safety factor", "as AGMA_SF gives it")
    sh: Ratios = step("SH", "pitting safety factor", "as AGMA_SH gives it")


@dataclass(frozen=True, slots=True)
class Shafts:
    shaft: Ratios = step("", "shaft")
    speed: _Speeds = step("", "speed")
    torque: Moments = step("T", "torque, without the overload")
    length: Lengths = step("", "length")
    left_bearing: _Words = step("", "bearing on the input side")
    right_bearing: _Words = step("", "bearing on the output side")
    locating: _Words = step("", "the bearing that takes the thrust")
    seal: _Words = step("", "seal")
    left_x: Lengths = step("", "middle of the left bearing, from the shaft's left end")
    right_x: Lengths = step("", "middle of the right bearing")
    wheel_x: Lengths = step("", "middle of the wheel")
    pinion_x: Lengths = step("", "middle of the pinion")
    coupling_x: Lengths = step("", "middle of the coupling")
    wheel_hub: Lengths = step("", "length of the wheel's hub")
    pinion_hub: Lengths = step("", "length of the pinion's hub, or its face if cut on the shaft")
    coupling_hub: Lengths = step("", "length of the coupling's seat")
    start: Lengths = step("", "the shaft's left end, from the housing's left inner wall")
    axis: Lengths = step("", "distance from the input shaft")
    mass: _Masses = step("m", "mass, with gears and bearings")


@dataclass(frozen=True, slots=True)
class Segments:
    shaft: Ratios = step("", "shaft")
    name: _Words = step("", "what the length is for")
    length: Lengths = step("", "length")
    diameter: Lengths = step("d", "diameter; of a cut pinion, its root")
    fillet: Lengths = step("r", "fillet of the step at its left")
    notch: _Words = step("", "keyseat, ring groove or pinion")
    root: Lengths = step("", "root diameter of a groove")
    fit: _Words = step("", "tolerance class", "", "ISO 286")
    key_width: Lengths = step("w", "width of the key")
    key_depth: Lengths = step("t1", "depth of the keyseat")
    ring: _Words = step("", "retaining ring")


@dataclass(frozen=True, slots=True)
class Bill:
    item: Ratios = step("", "item")
    part: _Words = step("", "kind of part")
    quantity: Ratios = step("", "quantity")
    specification: _Words = step("", "specification", "in the units of the parts")


@dataclass(frozen=True, slots=True)
class Alternatives:
    alternative: Ratios = step("", "number to give as alternative")
    mass: _Masses = step("m", "mass of gears, shafts and bearings")
    volume: Annotated[Array, dim.VOLUME] = step("", "inner volume of the housing")
    center_distance: Lengths = step("", "from the input to the output shaft")
    length: Lengths = step("", "inner length")
    width: Lengths = step("", "inner width")
    height: Lengths = step("", "inner height")
    gears: _Words = step("", "teeth and module of each stage")


@dataclass(frozen=True, slots=True)
class Design:
    actual_output_speed: Speed = step("", "output speed of the gears")
    mass: Mass = step("m", "mass of gears, shafts and bearings", "each gear as a solid disc; without the housing")
    stage_count: Ratio = step("", "number of stages")
    ratio: Ratio = step("", "ratio of the gears")
    center_distance: Length = step("", "from the input to the output shaft")
    length: Length = step("", "inner length of the housing", "across the shafts")
    width: Length = step("", "inner width of the housing", "along the shafts")
    height: Length = step("", "inner height of the housing")
    offset: Length = step("", "from its end to the input shaft")
    volume: Annotated[dim.Real, dim.VOLUME] = step("", "inner volume of the housing")
    gear_volume: Annotated[dim.Real, dim.VOLUME] = step("", "volume of the pitch cylinders", "Σ π dp² b/4")
    oil: Ratio = step("VG", "ISO viscosity grade of the oil", "as OIL_GRADE gives it, for the slowest stage")
    ko: Ratio = step("Ko", "overload factor", "by driver and driven machine", "Shigley §14-8")
    shaft_steel: str = step("", "steel of the shafts")
    stages: Stages = step("", "a row for each stage")
    shafts: Shafts = step("", "a row for each shaft")
    segments: Segments = step("", "a row for each length of each shaft, from its left end")
    bill_of_materials: Bill = step("", "a row for each kind of part")
    alternatives: Alternatives = step("", "the best design, and others that trade mass against size")
    notes: Notes = ()


def design(brief: Brief) -> Design:
    search, number = _search(brief), int(brief.wishes.alternative)
    if number > 1:
        template = "is {number}, but only {count} were found."
        refuse(
            number > len(search.alternatives), "alternative", template, number=number, count=len(search.alternatives)
        )
    box = search.alternatives[number - 1] if number > 1 else search.best
    slowest = box.shafts[-1].speed * box.train[-1].gear_diameter / 2
    bought = [
        part for shaft in box.shafts for part in (*shaft.bearings, shaft.seal, *(item.ring for item in shaft.pieces))
    ]
    unverified = ", ".join(
        dict.fromkeys(part.designation for part in bought if part and part.check is Check.UNVERIFIED)
    )
    notes = (
        *flag(
            slowest < SLOWEST_LISTED and not brief.wishes.oil,
            "oil",
            "is that for 1 m/s, though the last stage is slower.",
        ),
        *flag(bool(unverified), "parts", "the figures of {names} are unverified.", names=unverified),
        *flag(True, "heat", "is not checked: the oil is taken to stay at the temperature given."),
    )
    return Design(
        actual_output_speed=box.shafts[-1].speed,
        stage_count=float(len(box.train)),
        ratio=brief.input_speed / box.shafts[-1].speed,
        **_sizes(box),
        gear_volume=sum(
            np.pi / 4 * (pair.pinion_diameter**2 + pair.gear_diameter**2) * pair.face_width for pair in box.train
        ),
        offset=box.offset,
        oil=float(box.oil),
        ko=brief.overload,
        shaft_steel=brief.shaft_steel,
        stages=later(lambda: _table(Stages, _stages(brief, box))),
        shafts=later(lambda: _table(Shafts, _shafts(brief, box))),
        segments=later(lambda: _table(Segments, _segments(box))),
        bill_of_materials=later(lambda: _table(Bill, _bill(brief, box))),
        alternatives=later(lambda: _table(Alternatives, _alternatives(brief, search.alternatives))),
        notes=notes,
    )


def _search(brief: Brief) -> Search:
    """A sheet asks for one design in many cells, so the last few searches are kept, and so are their refusals."""
    wishes = {
        item.name: getattr(brief.wishes, item.name) for item in fields(brief.wishes) if item.name != "alternative"
    }
    tables = {
        name: [np.asarray(cells).tolist() for cells in vars(value).values()]
        for name, value in wishes.items()
        if isinstance(value, Table)
    }
    key, recent = repr((brief.power, brief.input_speed, brief.output_speed, brief.standard, wishes | tables)), _recent()
    if key not in recent:
        if len(recent) >= _MOST_REMEMBERED:
            del recent[next(iter(recent))]
        try:
            recent[key] = Search(brief)
        except NoFitError as refusal:
            recent[key] = refusal
    if isinstance(found := recent[key], NoFitError):
        raise NoFitError(found.message)
    return found


@remembered
def _recent() -> dict[str, Search | NoFitError]:
    return {}


def _table(table: type[_T], rows: Iterable[dict[str, Any]]) -> _T:
    """The first column counts the rows, unless they say otherwise."""
    items = fields(table)  # type: ignore[arg-type]
    listed = [{items[0].name: number} | row for number, row in enumerate(rows, 1)]
    kinds = {item.name: float if describe(item.type).dimension else object for item in items}
    return table(**{name: np.array([row.get(name) for row in listed], dtype=kind) for name, kind in kinds.items()})


def _sizes(box: Gearbox) -> dict[str, Any]:
    return {name: getattr(box, name) for name in ("mass", "center_distance", "length", "width", "height", "volume")}


def _hand(stage: int, *, is_pinion: bool = True) -> str:
    return Side.RIGHT if (stage % 2 == 0) == is_pinion else Side.LEFT


def _hardness(brief: Brief, stage: int, member: str) -> float | None:
    counts = brief.wishes.treatment in (Treatment.THROUGH_HARDENED, Treatment.NITRIDED)
    return brief.hardness(stage, member) if counts else None


def _stages(brief: Brief, box: Gearbox) -> Iterator[dict[str, Any]]:
    for stage, pair in enumerate(box.train):
        sf, sh = gear_safety(brief, stage, pair, box.shafts[stage].speed, pinion_offset(box, stage))
        row = pair._asdict() | {
            name: getattr(pair, name) for name in ("center_distance", "pinion_diameter", "gear_diameter")
        }
        row |= {f"{member}_hardness": _hardness(brief, stage, member) for member in ("pinion", "gear")}
        yield row | {
            "pinion_hand": _hand(stage) if pair.helix_angle else None,
            "diametral_pitch": 1 / pair.module,
            "sf": sf,
            "sh": sh,
        }


def _shafts(brief: Brief, box: Gearbox) -> Iterator[dict[str, Any]]:
    for shaft, axis in zip(box.shafts, box.axes, strict=True):
        row: dict[str, Any] = {
            "speed": shaft.speed,
            "torque": brief.power / shaft.speed,
            "mass": shaft.mass,
            "axis": axis,
        }
        row |= {"start": shaft.start, "length": shaft.edges[-1] - shaft.start, "locating": list(Side)[shaft.locating]}
        for side, bearing, x in zip(Side, shaft.bearings, shaft.supports, strict=True):
            row |= {f"{side}_bearing": bearing.designation, f"{side}_x": x - shaft.start}
        for gear in shaft.gears:
            name = "pinion" if gear.is_pinion else "wheel"
            row |= {
                f"{name}_x": gear.x - shaft.start,
                f"{name}_hub": gear.face if shaft.under(gear.x).is_pinion else gear.hub_length,
            }
        if shaft.seal:
            row |= {"seal": shaft.seal.designation, "coupling_x": shaft.loads[0][-1].x - shaft.start}
            row["coupling_hub"] = sum(piece.length for piece in shaft.pieces if piece.name.endswith("coupling"))
        yield row


def _segments(box: Gearbox) -> Iterator[dict[str, Any]]:
    for number, shaft in enumerate(box.shafts, 1):
        for piece in shaft.pieces:
            row = piece._asdict() | {
                "shaft": number,
                "fillet": piece.fillet or None,
                "fit": piece.fit or None,
                "ring": None,
            }
            if piece.key:
                row |= {"notch": "keyseat", "key_width": piece.key.width, "key_depth": piece.key.shaft_depth}
            if piece.ring:
                row |= {"notch": "ring groove", "root": piece.ring.groove_diameter, "ring": piece.ring.designation}
            yield row | ({"notch": "pinion"} if piece.is_pinion else {})


def _size(brief: Brief, *lengths: float) -> str:
    scale, unit = (INCH, "in") if brief.standard is KeyStandard.INCH else (1.0, "mm")
    return " × ".join(f"{round(length / scale, 4 if scale > 1 else 2):g}" for length in lengths) + f" {unit}"


def _pitch(brief: Brief, module: float) -> str:
    return f"Pn {INCH / module:.4g}" if brief.standard is KeyStandard.INCH else f"mn {module:.4g}"


def _bill(brief: Brief, box: Gearbox) -> Iterator[dict[str, Any]]:
    made = [item for number, shaft in enumerate(box.shafts, 1) for item in _made(brief, number, shaft)]
    pieces: list[Piece] = [piece for shaft in box.shafts for piece in shaft.pieces]
    bought = [("bearing", bearing.designation) for shaft in box.shafts for bearing in shaft.bearings]
    for key in filter(None, (piece.key for piece in pieces)):
        bought.append(
            ("key", f"{_size(brief, key.width, key.height, key.length)}, round ends, {brief.wishes.key_steel}")
        )
    bought += [("retaining ring", piece.ring.designation) for piece in pieces if piece.ring]
    bought += [("seal", shaft.seal.designation) for shaft in box.shafts if shaft.seal]
    bought += [("oil", f"ISO VG {box.oil}"), ("housing", f"inside {_size(brief, box.length, box.width, box.height)}")]
    for (part, specification), quantity in Counter([*made, *bought]).items():
        yield {"part": part, "quantity": quantity, "specification": specification}


def _made(brief: Brief, number: int, shaft: Shaft) -> Iterator[tuple[str, str]]:
    yield f"shaft {number}", f"{brief.shaft_steel}, {_size(brief, shaft.edges[-1] - shaft.start)} long"
    for gear in shaft.gears:
        pair, seat = gear.pair, shaft.under(gear.x)
        helix = (
            f"{pair.helix_angle / DEGREE:.4g}° {_hand(gear.stage, is_pinion=gear.is_pinion)} hand"
            if pair.helix_angle
            else "spur"
        )
        hardness = _hardness(brief, gear.stage, "pinion" if gear.is_pinion else "gear")
        steel = f"{brief.wishes.treatment} grade {brief.wishes.grade}" + (f" at {hardness:g} HB" if hardness else "")
        held = (
            f"cut on shaft {number}"
            if seat.is_pinion
            else f"bore {_size(brief, seat.diameter)} H7, hub {_size(brief, gear.hub_length)}"
        )
        teeth = pair.pinion_teeth if gear.is_pinion else pair.gear_teeth
        size = f"{teeth} teeth, {_pitch(brief, pair.module)}, {helix}, face {_size(brief, gear.face)}"
        yield gear.name, f"{size}, {held}, {steel}, Qv {brief.wishes.quality:g}"


def _alternatives(brief: Brief, boxes: list[Gearbox]) -> Iterator[dict[str, Any]]:
    for box in boxes:
        gears = (f"{pair.pinion_teeth}/{pair.gear_teeth} {_pitch(brief, pair.module)}" for pair in box.train)
        yield _sizes(box) | {"gears": "; ".join(gears)}
