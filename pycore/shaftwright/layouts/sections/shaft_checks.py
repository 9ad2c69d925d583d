"""The check of a stepped shaft at every notch and against every limit. Needs the inputs of `limit_inputs`."""

from collections.abc import Mapping

from shaftwright.fatigue.endurance import Finish
from shaftwright.layouts.sections import stepped
from shaftwright.layouts.sections.inputs import AT_LEAST_ONE, FACTOR, RELIABILITY, SIZE, Defaults
from shaftwright.layouts.sections.stepped import Shaft
from shaftwright.quantities import dimensions as dim
from shaftwright.workbook.builder import Call, Check, Column, Entry, Grid, Layout, Page, call

WIDTHS = (17, *[8.6] * 12)
_LIMITS = {
    "safety_factor": "design_factor",
    "max_slope": "slope_limit",
    "max_deflection": "deflection_limit",
    "max_twist": "twist_limit",
}
_METHOD = {"speed_margin": "speed_margin", "finish": "finish", "reliability": "fatigue_reliability"}
_METHOD |= {"temperature": "temperature"}
_HEADINGS = {"x": "x", "diameter": "d", "radius": "r", "moment": "M", "torque": "T", "kt": "Kt", "kf": "Kf"}
_HEADINGS |= {"kfs": "Kfs", "se": "Se", "fatigue_sf": "nf", "yield_sf": "ny", "margin": "Margin"}
_STIFFNESS = ("slope", "deflection", "twist_rate", "critical_speed")


def limit_inputs(book: Layout, defaults: Defaults) -> None:
    book.input("design_factor", "n", "Design factor", AT_LEAST_ONE, 1.5, "For fatigue, yield and keys")
    book.input("finish", "", "Surface finish", Entry(choices=list(Finish)), defaults.get("finish", Finish.MACHINED))
    book.input("fatigue_reliability", "", "Reliability in fatigue", RELIABILITY, 0.99)
    book.input("slope_limit", "", "Greatest slope at a bearing", Entry(dim.SLOPE), 0.001, "Shigley Table 7-2")
    book.input("deflection_limit", "", "Greatest deflection at a gear", SIZE, "0.005 in", "Shigley Table 7-2")
    book.input("twist_limit", "", "Greatest twist per length", Entry(dim.TWIST_RATE), defaults["twist_limit"])
    book.input("speed_margin", "", "Critical over running speed", AT_LEAST_ONE, 2)
    if "step_limit" in defaults:
        book.input("step_limit", "", "Greatest step in diameter", FACTOR, defaults["step_limit"], "0.2 is 20 %")


def whole_check(book: Layout, shaft: Shaft, method: Mapping[str, str]) -> Call:
    """Stubby gearbox shafts bend a good deal by shear, so it is included."""
    stepped.masses(book, shaft)
    options = {name: shaft.own(f"~{name}") for name in ("features", "masses")} | {"gears": shaft.own("~disc_x")}
    block = book.block(shaft.own("~limits"), **_LIMITS, **method, **shaft.steel, speed=shaft.speed, shear='"on"')
    return call("SHAFT_CHECK", *shaft.beam, block=block, **options)


def rated_table(book: Layout, page: Page, shaft: Shaft, method: Mapping[str, str]) -> Call:
    """On a page of WIDTHS. `method` has further options of SHAFT_CHECK."""
    page.section(
        f"{shaft.title}: every notch and limit",
        "Fatigue is by Goodman, with Kt from each notch's geometry. Shear deformation is included, and each gear "
        "counts as a solid disc. The margin is a value over its limit, or the inverse; the Summary has both.",
    )
    check, rows = whole_check(book, shaft, method), shaft.rows + 8
    outputs = check.function.outputs
    least = {"fatigue_sf": "design_factor", "yield_sf": "design_factor", "margin": "1"}
    columns = [Column("item", heading="Check")]
    for name, heading in _HEADINGS.items():
        dimension = outputs[name].dimension
        decimals = 2 if dimension is dim.RATIO else None
        columns.append(Column(name, None, dimension, heading, decimals=decimals, least=least.get(name, "")))
    Grid(page, shaft.own("~rated"), rows, columns).fill(check, " ".join(["item", *_HEADINGS]), note=2)
    return check


def check_table(book: Layout, page: Page, shaft: Shaft) -> None:
    """The table, and its checks on the summary."""
    check = rated_table(book, page, shaft, _METHOD)
    Grid(book.working, shaft.own("~stiff"), shaft.rows + 8, [*map(Column, _STIFFNESS)]).fill(
        check, " ".join(_STIFFNESS)
    )

    for key, what, value, limit, dimension in (
        ("fatigue", "fatigue, least safety factor", "MIN(~rated_fatigue_sf)", "design_factor", dim.RATIO),
        ("yield", "first-cycle yield, least safety factor", "MIN(~rated_yield_sf)", "design_factor", dim.RATIO),
        ("whirl", "first critical speed", "MIN(~stiff_critical_speed)", f"speed_margin*{shaft.speed}", dim.SPEED),
        ("slope", "slope at a bearing", "MAX(~stiff_slope)", "slope_limit", dim.SLOPE),
        ("deflection", "deflection at a gear", "MAX(~stiff_deflection)", "deflection_limit", dim.LENGTH),
        ("twist", "twist", "MAX(~stiff_twist_rate)", "twist_limit", dim.TWIST_RATE),
        ("step", "largest step in diameter", "MAX(~part_rise)", "step_limit", dim.RATIO),
    ):
        is_least, value = value.startswith("MIN"), shaft.own(value)
        book.check(
            Check(
                shaft.own(f"~{key}"),
                f"{shaft.title}: {what}",
                f"IF(COUNT{value[3:]}>0,{value},NA())",
                at_least=limit if is_least else "",
                at_most="" if is_least else limit,
                dimension=dimension,
                strength=key in ("fatigue", "yield"),
                decimals={"whirl": 0, "deflection": 5, "step": 3}.get(key),
            )
        )
