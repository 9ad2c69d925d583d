"""Lays out the drawing: the assembly, and below it each shaft. Dimensions are real ones, which measure the geometry."""

import math
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import Any

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment

from shaftwright.design.gearbox.model import HUB_RATIO
from shaftwright.drawings.model import Assembly, Keyseat, Outline, Part, Step
from shaftwright.joints.fits import fit_limits
from shaftwright.quantities.dimensions import INCH, UnitSystem

Point = tuple[float, float]
LETTER = 0.75  # the width of a letter at most, in heights
_PITCH = 1.9  # between neighbouring upright texts, in heights
# Colour, line type and weight in hundredths of a millimetre.
_LAYERS = {"Outline": (7, "CONTINUOUS", 50), "Centre": (1, "CENTER", 18), "Dimensions": (5, "CONTINUOUS", 18)}
_LAYERS |= {"Hatching": (8, "CONTINUOUS", 13), "Parts": (3, "CONTINUOUS", 35), "Text": (7, "CONTINUOUS", 25)}


def document(assembly: Assembly) -> Drawing:
    sheet = _Sheet(assembly)
    y = sheet.notes(
        0.0, ["Assembly", *assembly.notes, f"Sizes in {sheet.unit}. Gears are drawn to their pitch circles."]
    )
    y = sheet.assembly(y)
    for shaft in assembly.shafts:
        y = sheet.notes(y - 4 * sheet.height, [shaft.title, f"{shaft.steel}. Lengths are from the left end."])
        y = sheet.shaft(shaft, y)
    return sheet.document


def spread(places: Sequence[float], pitch: float) -> list[float]:
    """Sorted places, moved as little as keeps them a pitch apart."""
    groups: list[list[float]] = []  # each of the places, less their offsets within it
    for number, place in enumerate(places):
        groups.append([place - number * pitch])
        while len(groups) > 1 and sum(groups[-2]) / len(groups[-2]) > sum(groups[-1]) / len(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = (sum(group) / len(group) for group in groups for _ in group)
    return [start + number * pitch for number, start in enumerate(starts)]


class _Sheet:
    def __init__(self, assembly: Assembly) -> None:
        self._assembly, self._is_inch = assembly, assembly.units is UnitSystem.US
        self.unit, self._scale = ("inches", INCH) if self._is_inch else ("millimetres", 1.0)
        self.height = float(f"{max(shaft.length for shaft in assembly.shafts) / 60:.2g}")
        self.document = ezdxf.new("R2018", setup=True, units=ezdxf.units.IN if self._is_inch else ezdxf.units.MM)  # type: ignore[attr-defined]
        self.document.header["$LTSCALE"] = self.height
        for name, (colour, linetype, weight) in _LAYERS.items():
            self.document.layers.add(name, color=colour, linetype=linetype, lineweight=weight)
        self.document.styles.add("Shaftwright", font="arial.ttf")
        sizes = {"dimtxt": 1, "dimasz": 0.8, "dimexo": 0.3, "dimexe": 0.5, "dimgap": 0.3}
        looks = {"dimdec": 4 if self._is_inch else 3, "dimzin": 8, "dimdsep": ord("."), "dimtad": 1, "dimtmove": 2}
        looks |= {"dimtih": 0, "dimtoh": 0, "dimtofl": 1}
        self.document.dimstyles.new(
            "Shaftwright",
            {name: size * self.height for name, size in sizes.items()} | looks | {"dimtxsty": "Shaftwright"},
        )
        self._space: Any = self.document.modelspace()
        self._letters = iter(ascii_uppercase * 9)

    def notes(self, y: float, lines: Sequence[str]) -> float:
        """The first is a heading. Like the views, it is drawn below y, and returns its lower edge."""
        for line, size in zip(lines, (1.6, *[1] * len(lines)), strict=False):
            y -= 1.8 * size * self.height
            self._text(line, (0, y), TextEntityAlignment.LEFT, size=size)
        return y - 2 * self.height

    def assembly(self, top: float) -> float:
        shafts, height, housing = self._assembly.shafts, self.height, self._assembly.housing
        spans = [shaft.axis + side * part.diameter / 2 for shaft in shafts for part in shaft.parts for side in (1, -1)]
        spans += [shaft.axis + side * shaft.radius for shaft in shafts for side in (1, -1)] + list(
            housing[1::2] if housing else ()
        )
        x0, y0 = 8 * height - min(shaft.start for shaft in shafts), top - max(spans)
        if housing:
            self._box(x0 + housing[0], y0 + housing[1], x0 + housing[2], y0 + housing[3], "Hatching")
            corners = (x0 + housing[0], y0 + housing[1]), (x0 + housing[2], y0 + housing[1])
            self._linear(*corners, (0, corners[0][1] - 3 * height))
        labels = []
        for shaft in shafts:
            x, y = x0 + shaft.start, y0 + shaft.axis
            self._contour(shaft, x, y)
            for part in shaft.parts:
                self._part(shaft, part, x + part.x, y)
            labels.append(
                (y, f"{shaft.title}: {', '.join(part.label for part in sorted(shaft.parts, key=lambda part: part.x))}")
            )
        right = x0 + max(shaft.start + shaft.length for shaft in shafts) + 3 * height
        for y, label in labels:
            self._text(label, (right, y), TextEntityAlignment.MIDDLE_LEFT)
        for one, other in pairwise(shafts):
            self._linear(
                (x0 + one.start, y0 + one.axis), (x0 + other.start, y0 + other.axis), (3 * height, 0), angle=90
            )
        return y0 + min(spans) - 3 * height

    def shaft(self, shaft: Outline, top: float) -> float:
        height, callouts = self.height, sorted(self._callouts(shaft))
        y = top - (max(len(text) for *_, text, _ in callouts) * LETTER + 13) * height - shaft.radius
        self._contour(shaft, 0.0, y)
        knee = y + shaft.radius + 2 * height
        places = spread([x for x, *_ in callouts], _PITCH * height)
        for (x, radius, text, is_diameter), place in zip(callouts, places, strict=True):
            self._line(
                [(x, y + radius), (x, knee), (place, knee + 3 * height), (place, knee + 3.6 * height)], "Dimensions"
            )
            shown = text.replace("<>", self._number(2 * radius))
            if is_diameter:
                middle = (place, knee + (4 + len(shown) * LETTER / 2) * height)
                self._linear((x, y - radius), (x, y + radius), (x, y), text, angle=90, at=middle)
            else:
                self._text(text, (place, knee + 4 * height), TextEntityAlignment.MIDDLE_LEFT, rotation=90)
        bottom = self._ordinates(shaft, y)
        return self._sections(shaft, y, bottom) if shaft.keyseats else bottom

    def _callouts(self, shaft: Outline) -> list[tuple[float, float, str, bool]]:
        """Each one's x and radius, its text, and whether it is a diameter."""
        found = []
        for before, step in zip([None, *shaft.steps], shaft.steps, strict=False):
            notches = [ends for ends in shaft.notches if step.left <= ends[0] < step.right]
            edges = sorted([step.left, step.right, *(end for ends in notches for end in ends)])
            x = sum(max(zip(edges[::2], edges[1::2], strict=True), key=lambda ends: ends[1] - ends[0])) / 2
            if step.tip:
                found += [(x - (step.right - step.left) / 5, step.diameter / 2, "Ø<> root", True)]
                found += [(x + (step.right - step.left) / 5, step.tip / 2, "Ø<> tips", True)]
            else:
                found.append((x, step.diameter / 2, f"Ø<>{self._limits(step.diameter, step.fit)}", True))
            if before and step.fillet:
                found.append(
                    (step.left, min(before.diameter, step.diameter) / 2, f"R{self._number(step.fillet)}", False)
                )
        for groove in shaft.grooves:
            text = f"Ø<> × {self._number(groove.right - groove.left)} wide"
            found.append(((groove.left + groove.right) / 2, groove.root / 2, text, True))
        return found

    def _ordinates(self, shaft: Outline, y: float) -> float:
        height = self.height
        edges = {round(end, 7) for ends in (*(step[:2] for step in shaft.steps), *shaft.notches) for end in ends}
        knee, places = y - shaft.radius - 1.5 * height, sorted(edges)
        for x, place in zip(places, spread(places, _PITCH * height), strict=True):
            keyseat = any(abs(x - end) < 1e-6 for item in shaft.keyseats for end in item[:2])
            self._line([(x, y if keyseat else y - shaft.step_at(x).diameter / 2), (x, knee)], "Dimensions")
            self._space.add_ordinate_x_dim(
                (x, knee), (place - x, -6 * height), origin=(0, y), **self._style({"dimexo": 0, "dimtad": 0})
            ).render()
        below = knee - 16 * height
        self._linear((0, below + 1.5 * height), (shaft.length, below + 1.5 * height), (0, below))
        return below - 2 * height

    def _sections(self, shaft: Outline, axis: float, top: float) -> float:
        height, x = self.height, 0.0
        y = top - shaft.radius - 8 * height
        for keyseat in sorted(shaft.keyseats):
            letter, middle = next(self._letters), (keyseat.left + keyseat.right) / 2
            radius = shaft.step_at(middle).diameter / 2
            self._line([(middle, axis - radius - height), (middle, axis + radius + height)], "Centre")
            self._text(
                letter,
                (middle + 0.4 * height, axis + (keyseat.width / 2 + radius) / 2),
                TextEntityAlignment.MIDDLE_LEFT,
            )
            x += max(radius, 10 * height)
            self._section(keyseat, radius, x, y)
            self._text(f"Section {letter}–{letter}", (x, y - radius - 3 * height), TextEntityAlignment.MIDDLE_CENTER)
            x += max(radius, 10 * height) + 6 * height
        return y - shaft.radius - 4 * height

    def _section(self, keyseat: Keyseat, radius: float, x: float, y: float) -> None:
        half, height, floor = keyseat.width / 2, self.height, y + radius - keyseat.depth
        lip, bulge = y + math.sqrt(radius**2 - half**2), math.tan((math.pi - math.asin(half / radius)) / 2)
        edge = [(x + half, lip, 0), (x + half, floor, 0), (x - half, floor, 0), (x - half, lip, bulge)]
        self._space.add_lwpolyline(edge, format="xyb", close=True, dxfattribs={"layer": "Outline"})
        hatch = self._space.add_hatch(dxfattribs={"layer": "Hatching"})
        hatch.set_pattern_fill("ANSI31", color=256, scale=height * self._scale / 3)
        hatch.paths.add_polyline_path(edge)
        # DIN 6885's normal fit. An inch keyseat has a tolerance of its own, which the workbook doesn't hold.
        fit = "N9" if abs(keyseat.width * self._scale - round(keyseat.width * self._scale)) < 1e-6 else ""
        above = y + radius + 2.5 * height
        self._linear(
            (x - half, lip),
            (x + half, lip),
            (x, above),
            f"<>{self._limits(keyseat.width, fit)}",
            at=(x, above + 1.6 * height),
        )
        beside = x + radius + 3 * height
        self._linear((x, y - radius), (x + half, floor), (beside, y), angle=90, at=(beside + height, y))

    def _contour(self, shaft: Outline, x: float, y: float) -> None:
        upper = [(0.0, 0.0, 0.0), (0.0, shaft.steps[0].diameter / 2, 0.0)]
        for before, step in zip([None, *shaft.steps], shaft.steps, strict=False):
            upper += _corner(before, step) if before else []
            for groove in sorted(
                item for item in shaft.grooves if step.left <= (item.left + item.right) / 2 < step.right
            ):
                upper += [
                    (end, size / 2, 0.0)
                    for end, size in (
                        (groove.left, step.diameter),
                        (groove.left, groove.root),
                        (groove.right, groove.root),
                        (groove.right, step.diameter),
                    )
                ]
                for end in groove[:2]:
                    self._line([(x + end, y - groove.root / 2), (x + end, y + groove.root / 2)], "Outline")
            if before:
                self._line(
                    [(x + step.left, y + side * min(before.diameter, step.diameter) / 2) for side in (1, -1)], "Outline"
                )
            for side in (1, -1) if step.tip else ():
                self._box(
                    x + step.left, y + side * step.diameter / 2, x + step.right, y + side * step.tip / 2, "Outline"
                )
        upper += [(shaft.length, shaft.steps[-1].diameter / 2, 0.0), (shaft.length, 0.0, 0.0)]
        for side in (1, -1):
            points = [(x + along, y + side * radius, side * bulge) for along, radius, bulge in upper]
            self._space.add_lwpolyline(points, format="xyb", dxfattribs={"layer": "Outline"})
        for left, right, width, _ in shaft.keyseats:
            half = min(width, right - left) / 2
            ends = [
                (left + half, width / 2, 1),
                (left + half, -width / 2, 0),
                (right - half, -width / 2, 1),
                (right - half, width / 2, 0),
            ]
            slot = [(x + along, y + across, bulge * 2 * half / width) for along, across, bulge in ends]
            self._space.add_lwpolyline(slot, format="xyb", close=True, dxfattribs={"layer": "Outline"})
        self._line([(x - 1.5 * self.height, y), (x + shaft.length + 1.5 * self.height, y)], "Centre")

    def _part(self, shaft: Outline, part: Part, x: float, y: float) -> None:
        seat = shaft.step_at(part.x)
        for side in () if seat.tip else (1, -1):
            left, right, inner, outer = (
                x - part.width / 2,
                x + part.width / 2,
                y + side * seat.diameter / 2,
                y + side * part.diameter / 2,
            )
            self._box(left, inner, right, outer, "Parts")
            if part.is_bearing:
                self._line([(left, inner), (right, outer), (right, inner), (left, outer)], "Parts")
            elif part.hub > part.width + 1e-6:
                self._box(x - part.hub / 2, inner, x + part.hub / 2, y + side * HUB_RATIO * seat.diameter / 2, "Parts")

    def _limits(self, size: float, fit: str) -> str:
        if not fit:
            return ""
        limits, places = fit_limits(size * self._scale, fit), 4 if self._is_inch else 3
        ends = (limits.hole_min, limits.hole_max) if fit[0].isupper() else (limits.shaft_min, limits.shaft_max)
        return f" {fit} ({' to '.join(f'{float(end or 0) / self._scale:.{places}f}' for end in ends)})"

    def _number(self, size: float) -> str:
        return f"{round(size, 4 if self._is_inch else 3):.10g}"

    def _style(self, override: dict[str, Any] | None = None) -> dict[str, Any]:
        return {"dimstyle": "Shaftwright", "override": override, "dxfattribs": {"layer": "Dimensions"}}

    def _linear(
        self, one: Point, other: Point, base: Point, text: str = "<>", *, angle: float = 0, at: Point | None = None
    ) -> None:
        style = self._style({"dimtad": 0} if at else None)
        self._space.add_linear_dim(base, one, other, location=at, text=text, angle=angle, **style).render()

    def _line(self, points: Sequence[Point], layer: str) -> None:
        self._space.add_lwpolyline(points, dxfattribs={"layer": layer})

    def _box(self, left: float, bottom: float, right: float, top: float, layer: str) -> None:
        self._line([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)], layer)

    def _text(self, text: str, at: Point, align: TextEntityAlignment, *, size: float = 1, rotation: float = 0) -> None:
        looks = {"layer": "Text", "style": "Shaftwright"}
        self._space.add_text(
            " ".join(text.split()), height=size * self.height, rotation=rotation, dxfattribs=looks
        ).set_placement(at, align=align)


def _corner(before: Step, step: Step) -> list[tuple[float, float, float]]:
    """The points of a shoulder, each with the bulge to the next. A fillet may be too large for a full quarter."""
    low, high = sorted((before.diameter / 2, step.diameter / 2))
    rise = min(step.fillet, high - low)
    angle = math.acos(1 - rise / step.fillet) if rise else 0.0
    run, bulge = step.fillet * math.sin(angle), math.tan(angle / 4)
    if step.diameter > before.diameter:
        return [(step.left - run, low, bulge), (step.left, low + rise, 0.0), (step.left, high, 0.0)]
    return [(step.left, high, 0.0), (step.left, low + rise, bulge), (step.left + run, low, 0.0)]
