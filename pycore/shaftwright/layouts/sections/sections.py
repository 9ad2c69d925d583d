"""The working of two sections side by side: the gear seat, and the station that is weakest in fatigue.

Needs the tables of `stations`, seat_diameter and the moments at the gear.
"""

from collections.abc import Mapping

from shaftwright.layouts.sections.stations import METHOD, STEEL
from shaftwright.quantities import dimensions as dim
from shaftwright.workbook.builder import Check, Layout, Page, Rows, call

_COLUMNS = {"seat": "Gear seat", "weakest": "Weakest in fatigue"}
FACTORS = "sut sy radius kt kts sqrt_a sqrt_a_torsion q qs kf kfs se_prime ka kb kc kd ke se"


def section_working(book: Layout, page: Page, seat: Mapping[str, str], prose: str) -> None:
    """`seat` holds formulas for the gear seat's feature, radius, kt, kts and axial force."""
    work = Rows(book.working, heading=False)
    work.value("weakest_row", "MATCH(MIN(station_fatigue_sf),station_fatigue_sf,0)")
    listed = call("MATERIAL_DATA", "shaft_steel", diameter="thickest_step")
    work.results(listed, "catalog_sy=sy catalog_basis=basis catalog_sut=sut", advisory=True)
    plain = {name: METHOD[name] for name in ("finish", "reliability", "temperature", "edition")}
    work.results(call("ENDURANCE_LIMIT", "seat_sut", **plain), "computed_ka=ka computed_kd=kd computed_ke=ke")
    entered = Rows(book.working, "section", _COLUMNS, heading=False)
    for name in ("radius", "kt", "kts"):
        entered.value(f"given_{name}", [seat[name], f"INDEX(sorted_{name},weakest_row)"])

    page.section("Sections", prose)
    rows = Rows(page, "section", _COLUMNS)
    rows.value("station", ['"gear"', "INDEX(station_label,weakest_row)"], meaning="Station")
    rows.value("notch", [seat["feature"], "INDEX(station_feature,weakest_row)"], meaning="Feature")
    for name, formula, dimension, symbol, meaning in (
        ("size", "seat_diameter", dim.LENGTH, "d", "Diameter"),
        ("moment", "MAX(gear_moment_left,gear_moment_right)", dim.MOMENT, "Ma", "Alternating bending moment"),
        (
            "torque",
            call("SHAFT_TABLE", "shaft_segments", "shaft_supports", "shaft_loads", stations="x_gear").formula(
                "torque", book.units
            ),
            dim.MOMENT,
            "Tm",
            "Steady torque",
        ),
        ("axial", seat["axial"], dim.FORCE, "N", "Steady axial force"),
    ):
        rows.value(
            name,
            [formula, f"INDEX(station_{name.replace('size', 'diameter')},weakest_row)"],
            dimension,
            symbol,
            meaning,
        )

    options = {
        "feature": "@notch",
        "radius": "@given_radius",
        "kt": "@given_kt",
        "kts": "@given_kts",
        "axial_force": "@axial",
    }
    rating = call("SHAFT_SF", "@size", "@moment", "@torque", **options, **STEEL, **METHOD)
    page.section("Notch and Marin factors", "A catalog steel has the strength of a bar as thick as the thickest step.")
    Rows(page, "section", _COLUMNS).results(rating, FACTORS, optional=True)
    page.section(
        "Stresses, safety factors and least diameters",
        "The shaft turns, so Mm = 0, and the torque is steady, so Ta = 0.",
    )
    rows = Rows(page, "section", _COLUMNS)
    rows.results(rating, "amplitude mean peak fatigue_sf yield_sf", note=0)
    sizing = call("SHAFT_DIA", "@moment", "@torque", "design_factor", **options, **STEEL, **METHOD)
    rows.results(sizing, "fatigue_diameter yield_diameter least_diameter=diameter")

    book.check(
        Check(
            "seat",
            "Gear seat: safety factor",
            "MIN(seat_fatigue_sf,seat_yield_sf)",
            at_least="design_factor",
            strength=True,
        )
    )
    stress, length = book.draft.unit(dim.STRESS), book.draft.unit(dim.LENGTH)
    typical = 'IF(AND(catalog_basis="typical",COUNT(shaft_sut,shaft_sy)<2)," (typical values, not minima)","")'
    strengths = f'"Sut "&ROUND(seat_sut,1)&" {stress}, Sy "&ROUND(seat_sy,1)&" {stress}"&IFERROR({typical},"")'
    book.headline("Shaft steel", f'shaft_steel&", "&finish&", "&{strengths}')
    book.headline(
        "Gear seat",
        f'ROUND(seat_diameter,4)&" {length} "&gear_fit&" ("&ROUND(seat_least_diameter,3)&" {length} is needed)"',
    )
