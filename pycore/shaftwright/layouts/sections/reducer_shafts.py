"""The reducer's three shafts, whose axes lie in one plane with shaft 2 in the middle."""

from typing import Any

from shaftwright.layouts.sections import inputs, shaft_checks, shaft_views, stepped
from shaftwright.layouts.sections.inputs import STRENGTH
from shaftwright.layouts.sections.loads import CONVENTION
from shaftwright.layouts.sections.shaft_views import Diagram
from shaftwright.layouts.sections.stepped import KEYSEAT, PINION, Shaft, Wheel
from shaftwright.quantities import dimensions as dim
from shaftwright.workbook.builder import Check, Column, Entry, Grid, Layout, Page, Rows, call

_MEMBERS = {"1": "first_pinion", "2": "first_gear", "3": "second_pinion", "4": "second_gear"}
WHEELS = {
    gear: Wheel(f"Gear {gear}", f"x_gear_{gear}", f"{member.partition('_')[0]}_face", f"{member}_diameter")
    for gear, member in _MEMBERS.items()
}
SHAFTS = [
    Shaft(
        f"shaft_{number}",
        f"Shaft {number}",
        12,
        f"shaft_{number}_speed",
        {"material": f"shaft_{number}_steel", "sut": f"shaft_{number}_sut", "sy": f"shaft_{number}_sy"}
        | {"shear_modulus": "shear_modulus"},
        bearings,
        [WHEELS[gear] for gear in carried],
        f"2*{_MEMBERS[root]}_root_radius",
    )
    for number, bearings, carried, root in (
        ("1", ("1", "2"), "1", "1"),
        ("2", ("3", "4"), "23", "3"),
        ("3", ("5", "6"), "4", "4"),
    )
]
# The side of the pitch point, and the signs of the axial and tangential forces, for an input that turns about +x.
_SENSES = {"1": ("", "", "-"), "2": ("-", "-", ""), "3": ("", "", ""), "4": ("-", "-", "-")}
_COUPLINGS = {"shaft_1": "input_coupling_x", "shaft_3": "output_coupling_x"}


def _row(
    name: str, length: float, diameter: str | None, notch: str | None = None, fillet: str | None = None
) -> dict[str, Any]:
    return {"name": name, "length": f"{length} in", "diameter": diameter, "notch": notch, "fillet": fillet}


_PROFILES = (
    (
        _row("Bearing 1", 0.5, "25 mm"),
        _row("Collar", 0.3, "30 mm", fillet="0.02 in"),
        _row("Gear 1", 1.4, None, PINION, "0.06 in"),
        _row("Collar", 0.3, "30 mm", fillet="0.06 in"),
        _row("Bearing 2 and seal", 1.3, "25 mm", fillet="0.02 in"),
        _row("Coupling", 0.2, "0.9375 in", fillet="0.03 in"),
        _row("Its key", 1, "0.9375 in", KEYSEAT),
        _row("End", 0.2, "0.9375 in"),
    ),
    (
        _row("Bearing 3", 0.55, "30 mm"),
        _row("Gear 2", 0.35, "1.375 in", fillet="0.035 in"),
        _row("Its key", 1.1, "1.375 in", KEYSEAT),
        _row("Gear 2", 0.15, "1.375 in"),
        _row("Collar", 1.25, "1.625 in", fillet="0.04 in"),
        _row("Gear 3", 1.75, None, PINION, "0.06 in"),
        _row("Collar", 0.3, "1.375 in", fillet="0.06 in"),
        _row("Bearing 4", 0.55, "30 mm", fillet="0.035 in"),
    ),
    (
        _row("Bearing 5", 0.65, "45 mm"),
        _row("Collar", 0.3, "2.125 in", fillet="0.035 in"),
        _row("Gear 4", 0.25, "2.0625 in", fillet="0.04 in"),
        _row("Its key", 1.25, "2.0625 in", KEYSEAT),
        _row("Gear 4", 0.55, "2.0625 in"),
        _row("Bearing 6 and seal", 1.6, "45 mm", fillet="0.035 in"),
        _row("Coupling", 0.25, "1.6875 in", fillet="0.06 in"),
        _row("Its key", 1.5, "1.6875 in", KEYSEAT),
        _row("End", 0.25, "1.6875 in"),
    ),
)
_POSITIONS = {"shaft_1_x_a": 0.25, "x_gear_1": 1.5, "shaft_1_x_b": 2.75, "input_coupling_x": 4.5}
_POSITIONS |= {"shaft_2_x_a": 0.275, "x_gear_2": 1.45, "x_gear_3": 4.275, "shaft_2_x_b": 5.725}
_POSITIONS |= {"shaft_3_x_a": 0.325, "x_gear_4": 1.825, "shaft_3_x_b": 3.325, "output_coupling_x": 5.6}
_DIAGRAMS = (
    shaft_views.SHEAR,
    shaft_views.MOMENT,
    shaft_views.DEFLECTION,
    shaft_views.SLOPE,
    Diagram(
        "Stresses",
        "stress",
        {
            "von_mises": "von Mises σ′",
            "bending_stress": "bending σb",
            "torsion_stress": "torsion τ",
            "shear_stress": "transverse τv",
        },
    ),
)
_MAXIMA = ("mass", "max_shear_force", "max_moment", "max_deflection", "max_slope", "max_von_mises_x")
_CRITICAL = (
    "diameter",
    "bending_stress",
    "axial_stress",
    "torsion_stress",
    "shear_stress",
    "von_mises",
    "von_mises_sf",
    "twist_rate",
)


def side_by_side(page: Page) -> Rows:
    return Rows(page, "shafts", {shaft.name: shaft.title for shaft in SHAFTS})


def shaft_inputs(book: Layout) -> None:
    book.input_section("Shafts")
    shaft_checks.limit_inputs(book, {"twist_limit": "0.08 °/ft", "step_limit": 0.2})
    book.input(
        "rotation",
        "",
        "Sense of rotation",
        Entry(choices=("forward", "reverse")),
        "forward",
        "Forward: the input turns about +x",
    )
    book.option("shear_modulus", "G", "Shear modulus", Entry(dim.STRESS), None, "Blank: E/2.6")
    work = Rows(book.working, heading=False)
    work.value("sense", 'IF(rotation="forward",1,-1)')
    for shaft, steel in zip(SHAFTS, ("1095 normalized", "4340 normalized", "1095 normalized"), strict=True):
        own = shaft.own
        book.input_section(shaft.title, "Positions are from its left end to the middle of each part.")
        book.input(own("~steel"), "", "Steel", inputs.steels(book), steel)
        book.option(own("~sut"), "Sut", "Tensile strength", STRENGTH, computed=own("~listed_sut"))
        book.option(own("~sy"), "Sy", "Yield strength", STRENGTH, computed=own("~listed_sy"))
        listed = call("MATERIAL_DATA", own("~steel"), diameter=own("MAX(~part_outer)"))
        work.results(listed, own("~listed_sut=sut ~listed_sy=sy"), advisory=True)
        places = {x: f"Bearing {label}" for x, label in zip(shaft.supports, shaft.bearings, strict=True)}
        places |= {gear.x: gear.label for gear in shaft.gears}
        places |= {x: "Coupling" for name, x in _COUPLINGS.items() if name == shaft.name}
        for x in sorted(places, key=_POSITIONS.__getitem__):
            book.input(x, "", places[x], Entry(dim.LENGTH, dim.NOT_NEGATIVE), f"{_POSITIONS[x]} in")
        locating = Entry(choices=[int(label) for label in shaft.bearings])
        book.input(own("~locating"), "", "Bearing that takes the thrust", locating, int(shaft.bearings[0]))


def shaft_pages(book: Layout) -> None:
    overview = book.page("Shafts", title="The three shafts")
    for place, (shaft, profile) in enumerate(zip(SHAFTS, _PROFILES, strict=True)):
        page = book.page(shaft.title, shaft_checks.WIDTHS)
        assumed = "The step positions are assumed, since the design that this sheet mirrors does not record them."
        page.section("Profile", f"{stepped.PROFILE_HELP} {assumed}")
        stepped.profile_input(book, page, shaft, profile, span=2)
        stepped.tables(book, shaft, shaft.own(f"~locating+0={shaft.bearings[0]}"))
        marks = [('"σ′ max"', shaft.own("~max_von_mises_x"))]
        shaft_views.draw(book, page, shaft, 2 * place, marks, 225)
        _loads(book, page, shaft)
        shaft_checks.check_table(book, page, shaft)
        shaft_views.diagrams(book, page, shaft, _DIAGRAMS, 165, shaft.beam, shear='"on"', **shaft.steel)
    _overview(book, overview)


def _loads(book: Layout, page: Page, shaft: Shaft) -> None:
    def acting(sense: str) -> list[dict[str, str]]:
        loads = []
        for gear in (label for label, wheel in WHEELS.items() if wheel in shaft.gears):
            (side, axial, tangential), wheel = _SENSES[gear], WHEELS[gear]
            tooth = f"{_MEMBERS[gear].partition('_')[0]}_tooth"
            forces = {"fx": f"{axial}{sense}*{tooth}_axial", "fz": f"{tangential}{sense}*{tooth}_tangential"}
            forces["fy"] = f"{'' if side else '-'}{tooth}_radial"
            loads.append({"name": wheel.label, "x": wheel.x, "y": f"{side}{wheel.pitch_diameter}/2", **forces})
        if shaft.name in _COUPLINGS:
            torque = f"{'' if shaft is SHAFTS[0] else '-'}{sense}*{shaft.name}_torque"
            loads.append({"name": "Coupling", "x": _COUPLINGS[shaft.name], "torque": torque})
        return loads

    page.section("Loads and reactions", f"{CONVENTION} Here y points from shaft 1 toward shaft 3.")
    stepped.load_table(page, shaft.own("~load"), acting("sense"))
    stepped.load_table(book.working, shaft.own("~reversed_load"), acting("(-sense)"))
    stepped.reactions(page, shaft)


def _overview(book: Layout, page: Page) -> None:
    for shaft in SHAFTS:
        own, options = shaft.own, {"shear": '"on"', **shaft.steel}
        Rows(book.working, own("~top"), heading=False).results(
            call("SHAFT_TABLE", *shaft.beam, **options), " ".join(_MAXIMA)
        )
        for name, loads, results in (("there", "~loads", _CRITICAL), ("reversed", "~reversed_loads", ["von_mises_sf"])):
            table = call("SHAFT_TABLE", *shaft.beam[:2], own(loads), stations=own("~max_von_mises_x"), **options)
            Grid(book.working, own(f"~{name}"), 1, [*map(Column, results)]).fill(table, " ".join(results))

    def show(rows: Rows, names: tuple[str, ...], source: str) -> None:
        for name in names:
            rows.described(name, f"@{source}_{name}", table, name, decimals=5 if name == "max_deflection" else None)

    page.section("Steels")
    rows = side_by_side(page)
    rows.value("material", '@steel&""', meaning="Steel")
    rows.value("tensile", 'IF(@sut="",@listed_sut+0,@sut)', dim.STRESS, "Sut", "Tensile strength")
    rows.value("yield", 'IF(@sy="",@listed_sy+0,@sy)', dim.STRESS, "Sy", "Yield strength")
    page.section("Along each shaft", "Each shaft's own sheet has its profile, diagrams and fatigue check.")
    rows = side_by_side(page)
    show(rows, _MAXIMA, "top")
    rows.value(
        "whirl",
        "MIN(@stiff_critical_speed)",
        dim.SPEED,
        "nc",
        "First critical speed, with the gears",
        "converged eigenvalue",
        decimals=0,
    )
    page.section("At the largest stress", "Nominal stresses, with no stress concentration.")
    rows = side_by_side(page)
    show(rows, _CRITICAL, "there")
    rows.value("reversed_sf", "@reversed_von_mises_sf", dim.RATIO, "n", "The same, turning the other way")
    for shaft in SHAFTS:
        name, value = f"{shaft.title}: nominal static safety factor", shaft.own("~von_mises_sf")
        book.check(Check(shaft.own("~static"), name, value, at_least="design_factor", strength=True))
