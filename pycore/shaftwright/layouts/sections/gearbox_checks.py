"""The check sheets of a designed gearbox. They take its sizes from the search, and rate it with the usual functions."""

from dataclasses import replace
from itertools import pairwise

from shaftwright.design.gearbox.assembly import BEARING_WALL, CLEARANCE
from shaftwright.design.gearbox.brief import MOST_STAGES
from shaftwright.design.gearbox.parts import CLEANLINESS
from shaftwright.layouts.sections import seats, shaft_checks
from shaftwright.layouts.sections.gearbox_shafts import LIMITS, ROWS, SENSES, SHAFTS, SHOWN
from shaftwright.layouts.sections.seats import Hub
from shaftwright.layouts.sections.stepped import Shaft
from shaftwright.quantities import dimensions as dim
from shaftwright.workbook.builder import Call, Check, Column, Grid, Layout, Page, call

_STIFFNESS = {"slope": "Slope", "deflection": "Deflection", "twist_rate": "Twist"}


def _filled(call: Call, **headings: str) -> list[Column]:
    outputs = call.function.outputs
    return [Column(name, None, outputs[name].dimension, heading) for name, heading in headings.items()]


def _if_shaft(row: int, formula: str) -> str:
    return f'IF({row}<=stage_count,{formula},"")'


def gears(book: Layout, page: Page) -> None:
    def staged(formulas: list[str]) -> list[str]:
        return [_if_shaft(row + 1, formula) for row, formula in enumerate(formulas)]

    teeth, shape = (
        ("stage_pinion_teeth", "stage_gear_teeth"),
        {"module": "stage_module", "helix_angle": "stage_helix_angle"},
    )
    number = Column("stage", "stage_stage[]", dim.RATIO, "Stage", decimals=0)
    page.section("Geometry")
    geometry = call("GEAR_GEOMETRY", *teeth, **shape, face_width="stage_face_width")
    sizes = {
        f"{member}_{size}": f"{name}'s {what}"
        for member, name in (("pinion", "Pinion"), ("gear", "Wheel"))
        for size, what in (("diameter", "diameter"), ("tip_radius", "tip radius"), ("root_radius", "root radius"))
    }
    sizes |= {"center_distance": "Centre distance", "contact_ratio": "mp", "face_contact_ratio": "mF", "flaws": "Flaws"}
    Grid(page, "shape", MOST_STAGES, [number, *_filled(geometry, **sizes)]).fill(geometry, " ".join(sizes), note=1)

    page.section("Loads", "Without the overload. The offset is the pinion's from mid-span, over that span.")
    forces = call("GEAR_FORCES", "mesh_torque", "shape_pinion_diameter", helix_angle="stage_helix_angle")
    offsets = [
        f"ABS((placed_pinion_x[{row}]-placed_left_x[{row}])/(placed_right_x[{row}]-placed_left_x[{row}])-0.5)"
        for row in range(MOST_STAGES)
    ]
    columns = [
        number,
        Column(
            "speed", staged(["input_speed", *["mesh_wheel_speed[-1]"] * (MOST_STAGES - 1)]), dim.SPEED, "Pinion's speed"
        ),
        Column(
            "wheel_speed",
            staged(["mesh_speed[]*stage_pinion_teeth[]/stage_gear_teeth[]"] * MOST_STAGES),
            dim.SPEED,
            "Wheel's speed",
        ),
        Column("torque", None, dim.MOMENT, "Pinion's torque"),
        *_filled(forces, tangential="Ft", radial="Fr", axial="Fa"),
        Column("offset", staged(offsets), dim.RATIO, "Offset"),
    ]
    for member in ("pinion", "gear"):
        pinned = [f"SUMIF(stage_pin_stage,{row + 1},stage_pin_{member}_hardness)" for row in range(MOST_STAGES)]
        hardness = staged([f"IF({value}>0,{value},{member}_hardness)" for value in pinned])
        Grid(book.working, f"hardness_of_{member}", MOST_STAGES, [Column("value", hardness)])
    table = Grid(page, "mesh", MOST_STAGES, columns)
    table.fill(call("DRIVE_TORQUE", "power", "mesh_speed"), "torque")
    table.fill(forces, "tangential radial axial")

    shared = {name: name for name in ("treatment", "grade", "quality", "life", "driver", "driven", "ko", "temperature")}
    block = book.block(
        "rating_options", **shared, reliability='IF(gear_reliability="",MAX(0.99,reliability),gear_reliability)'
    )
    options = (
        shape
        | {"pinion_offset": "mesh_offset"}
        | {f"{member}_hardness": f"hardness_of_{member}_value" for member in ("pinion", "gear")}
    )
    bending = {
        "ko": "Ko",
        "kv": "Kv",
        "km": "Km",
        "pinion_j": "J, pinion",
        "gear_j": "J, wheel",
        "pinion_stress": "σF, pinion",
    }
    bending |= {
        "gear_stress": "σF, wheel",
        "pinion_st": "St, pinion",
        "pinion_yn": "YN, pinion",
        "pinion_sf": "SF, pinion",
        "gear_sf": "SF, wheel",
    }
    pitting = {
        "velocity": "V",
        "pinion_ks": "Ks, pinion",
        "kr": "KR",
        "i": "I",
        "contact_stress": "σH",
        "pinion_sc": "Sc, pinion",
    }
    pitting |= {
        "gear_sc": "Sc, wheel",
        "pinion_zn": "ZN, pinion",
        "gear_zn": "ZN, wheel",
        "pinion_sh": "SH, pinion",
        "gear_sh": "SH, wheel",
    }
    for key, title, factor, headings, target in (
        ("bending", "Tooth bending", "SF", bending, "bending_sf"),
        ("pitting", "Pitting", "SH", pitting, "pitting_sh"),
    ):
        page.section(f"{title}, by AGMA 2001")
        rating = call(f"AGMA_{factor}", "power", "mesh_speed", *teeth, "stage_face_width", block=block, **options)
        Grid(page, key, MOST_STAGES, [number, *_filled(rating, **headings)]).fill(rating, " ".join(headings), note=1)
        least = f"MIN({key}_pinion_{factor.lower()},{key}_gear_{factor.lower()})"
        book.check(Check(key, f"Gears: {title.lower()}, least {factor}", least, at_least=target, strength=True))
    error = "ABS(MIN(mesh_wheel_speed)/output_speed-1)"
    book.check(Check("ratio", "Output speed: error", error, at_most="ratio_tolerance", decimals=4, tolerance="1E-9"))
    book.check(
        Check("flaws", "Meshes without a flaw", 'COUNTIF(shape_flaws,"none")', at_least="stage_count", decimals=0)
    )


def shafts(book: Layout, page: Page) -> None:
    results = ["fatigue_sf", "yield_sf", *_STIFFNESS, "critical_speed"]
    for shaft in SHAFTS:
        check = shaft_checks.whole_check(book, shaft, LIMITS)
        for table in SENSES:
            beam = *shaft.beam[:2], shaft.own(f"~{table}s")
            rated = Grid(book.working, shaft.own(f"~{table}_rated"), ROWS + 8, [*map(Column, results)])
            rated.fill(replace(check, arguments=(*beam, *check.arguments[3:])), " ".join(results))
            held = Grid(book.working, shaft.own(f"~{table}_held"), 2, [Column("fx"), Column("radial")])
            held.fill(call("SHAFT_REACTIONS", *beam[1:]), "fx radial")

    page.section("Shafts, by SHAFT_CHECK", "The worst of all notches, in both senses of rotation, under the overload.")
    headings = {"fatigue_sf": "nf", "yield_sf": "ny", **_STIFFNESS, "critical_speed": "Critical speed"}
    columns = [Column("shaft", "axle_shaft[]", dim.RATIO, "Shaft", decimals=0)]
    for column in _filled(check, **headings):
        worse = "MAX" if column.name in _STIFFNESS else "MIN"
        senses = ",".join(f"~{table}_rated_{column.name}" for table in SENSES)
        both = (shaft.own(f"{worse}({senses})") for shaft in SHAFTS)
        decimals = {"deflection": 5, "critical_speed": 0}.get(column.name)
        columns.append(replace(column, formula=[_if_shaft(*item) for item in enumerate(both)], decimals=decimals))
    times = [_if_shaft(row, f"worst_critical_speed[]/{shaft.speed}") for row, shaft in enumerate(SHAFTS)]
    Grid(page, "worst", len(SHAFTS), [*columns, Column("times", times, dim.RATIO, "Over its speed", decimals=1)])
    for item in (
        Check(
            "fatigue", "Shafts: fatigue, least safety factor", "MIN(worst_fatigue_sf)", "design_factor", strength=True
        ),
        Check(
            "yield",
            "Shafts: first-cycle yield, least safety factor",
            "MIN(worst_yield_sf)",
            "design_factor",
            strength=True,
        ),
        Check("whirl", "Shafts: critical over running speed", "MIN(worst_times)", "2"),
        Check("slope", "Shafts: slope at a bearing", "MAX(worst_slope)", at_most="slope_limit", dimension=dim.SLOPE),
        Check(
            "deflection",
            "Shafts: deflection at a gear",
            "MAX(worst_deflection)",
            at_most="deflection_limit",
            dimension=dim.LENGTH,
            decimals=5,
        ),
        Check("twist", "Shafts: twist", "MAX(worst_twist_rate)", at_most="twist_limit", dimension=dim.TWIST_RATE),
    ):
        book.check(item)
    _bearings(book, page)


def _bearings(book: Layout, page: Page) -> None:
    page.section(
        "Bearings, by ISO 281",
        "Under the worse sense of rotation; P includes the application factor. The life that counts is the lesser of "
        "the modified one and that without aISO.",
    )

    def each(formula: str) -> list[str]:
        return [
            _if_shaft(number, shaft.own(formula.replace("#", str(side)).replace("@", "AB"[side])))
            for number, shaft in enumerate(SHAFTS)
            for side in range(2)
        ]

    use = {
        "reliability": "reliability",
        "oil": "oil_used",
        "temperature": "temperature",
        "cleanliness": f'"{CLEANLINESS}"',
    }
    use["application_factor"] = 'IF(application_factor="",ko_used,application_factor)'
    life = call(
        "BEARING_LIFE",
        "rolling_radial",
        "rolling_axial",
        "turning_speed",
        block=book.block("life_options", **use),
        bearing="rolling_part",
    )
    headings = {"load": "P", "kappa": "κ", "a_iso": "aISO", "hours": "Lnmh", "static_sf": "s0"}
    Grid(book.working, "turning", 2 * len(SHAFTS), [Column("speed", each("~speed"))])
    columns = [
        Column("label", each('~number&"@"'), heading="Bearing"),
        Column(
            "part",
            each("IF(#=0,INDEX(axle_left_bearing,~number),INDEX(axle_right_bearing,~number))"),
            heading="Part",
            span=2,
        ),
        Column("radial", each("MAX(~load_held_radial[#],~reversed_load_held_radial[#])/ko_used"), dim.FORCE, "Fr"),
        Column("axial", each("ABS(~load_held_fx[#])/ko_used"), dim.FORCE, "Fa"),
        *_filled(life, **headings),
        Column("counted", each("rolling_hours[]/MAX(1,rolling_a_iso[])"), dim.TIME, "Life that counts", least="life"),
    ]
    Grid(page, "rolling", 2 * len(SHAFTS), columns).fill(life, " ".join(headings), note=3)
    book.check(Check("life", "Bearings: least life", "MIN(rolling_counted)", "life", dimension=dim.TIME, strength=True))
    book.check(
        Check(
            "static", "Bearings: least static safety factor", "MIN(rolling_static_sf)", "static_safety", strength=True
        )
    )


def fits(book: Layout) -> None:
    page = book.page("Fits", seats.WIDTHS, "Check of the fits")
    every = [*SHAFTS, SHOWN]
    named = [shaft.own(f"INDEX(axle_{side}_bearing,~number)") for shaft in every for side in ("left", "right")]
    labelled = [shaft._replace(bearings=(f"{number}A", f"{number}B")) for number, shaft in enumerate(every, 1)]
    shown = [f"{row // 2}<=stage_count" for row in range(2 * len(SHAFTS))]
    seats.bearing_seats(book, page, labelled, named, shown)
    hubs = [
        Hub(f"{shaft.title}, {name}", shaft, shaft.own(f"~{key}_x"), shaft.own("~torque"), shaft.own(f"~{key}_hub"))
        for number, shaft in enumerate(SHAFTS)
        for key, name in (("first", "wheel" if number else "pinion"), ("mate", "drive" if number else "coupling"))
    ]
    prose = "Standard keys with round ends, under the overload. A shaft's drive is its pinion or its coupling."
    seats.keys(book, page, hubs, prose, shown=shown, standard="parts", ends='"round"')
    _rings(book, page)
    _clearances(book)


def _rings(book: Layout, page: Page) -> None:
    page.section(
        "Retaining rings that take thrust", "With the overload. A bearing's corner is as round as its largest fillet."
    )
    rows = []
    for number, shaft in enumerate(SHAFTS):
        side = shaft.own(f'{2 * number + 2}-(INDEX(axle_locating,~number)="left")')
        thrust = shaft.own("SUM(~load_fx)")
        rows.append((number, "bearing", thrust, f"INDEX(seat_bore,{side})", f"N(INDEX(seat_fillet,{side}))", shaft))
        for row, member in enumerate(("wheel", "pinion")[not number : 1 + (number < MOST_STAGES)], not number):
            x = shaft.own(f"~load_x[{row}]")
            rows.append(
                (number, member, shaft.own(f"~load_fx[{row}]*({shaft.at(x, 'key')}>0)"), shaft.at(x), "0", shaft)
            )
    thrusts = [_if_shaft(number, f'IF(ABS({thrust})>1E-9,ABS({thrust}),"")') for number, _, thrust, *_ in rows]

    def where_loaded(formulas: list[str]) -> list[str]:
        return [f'IF(held_thrust[]="","",{formula})' for formula in formulas]

    Grid(book.working, "groove", len(rows), [Column("sy", where_loaded([row[5].own("~yield") for row in rows]))])
    ring = call("RING_SELECT", "held_diameter", sy="groove_sy", chamfer="held_chamfer")
    columns = [
        Column(
            "label",
            where_loaded([f'"Shaft {number + 1}, {part}"' for number, part, *_ in rows]),
            heading="Place",
            span=2,
        ),
        Column("thrust", thrusts, dim.FORCE, "Thrust"),
        Column("diameter", where_loaded([row[3] for row in rows]), dim.LENGTH, "d"),
        Column("chamfer", where_loaded([row[4] for row in rows]), dim.LENGTH, "Corner"),
        Column("capacity", None, dim.FORCE, "Capacity"),
        Column("designation", heading="Ring", span=2),
        Column(
            "sf",
            where_loaded(["held_capacity[]/held_thrust[]"] * len(rows)),
            dim.RATIO,
            "n",
            decimals=1,
            least="design_factor",
        ),
    ]
    Grid(page, "held", len(rows), columns).fill(ring, "capacity designation", note=1)
    book.check(
        Check(
            "rings",
            "Rings: least safety factor",
            "MIN(held_sf)",
            "design_factor",
            applies="SUM(held_thrust)>0",
            strength=True,
        )
    )


def _clearances(book: Layout) -> None:
    def beside(shaft: Shaft, gear: str, other: Shaft) -> str:
        """From a gear's tips to the thickest length of a neighbouring shaft that it passes."""
        tip = shaft.own(
            "INDEX(shape_gear_tip_radius,~wheel_stage)"
            if gear == "first"
            else "INDEX(shape_pinion_tip_radius,~pinion_stage)"
        )
        x, half = shaft.own(f"(~start+~{gear}_x-{other.name}_start)"), shaft.own(f"~{gear}_face/2")
        thickest = other.own(f"SUMPRODUCT(MAX((~part_end>{x}-{half})*(~part_start<{x}+{half})*~part_outer))")
        return f"ABS({shaft.name}_axis-{other.name}_axis)-{tip}-{thickest}/2"

    tips, walls = [], []
    for number, (shaft, other) in enumerate(pairwise(SHAFTS), 1):
        tips += [_if_shaft(number + 1, beside(other, "second", shaft))] if number < MOST_STAGES else []
        tips += [_if_shaft(number, beside(shaft, "first", other))] if number > 1 else []
        for row in (2 * number - 2, 2 * number - 1):
            outer = f"(seat_outer_diameter[{row}]+seat_outer_diameter[{row + 2}])/2"
            walls.append(_if_shaft(number, f"shape_center_distance[{number - 1}]-{outer}"))
    Grid(book.working, "clear", len(walls), [Column("tips", tips), Column("walls", walls)])
    for key, name, least, applies in (
        ("tips", "Gears: clear of the other shafts", CLEARANCE, "stage_count>1"),
        ("walls", "Bearings: wall between neighbours", BEARING_WALL, ""),
    ):
        limit = f"{book.draft.from_core(least, dim.LENGTH):.15G}"
        book.check(Check(key, name, f"MIN(clear_{key})", limit, dimension=dim.LENGTH, applies=applies))
    for size in ("length", "width", "height", "center_distance"):
        name, value = (
            f"Size: {size.replace('center_', 'centre ')}",
            size if size == "center_distance" else f"inner_{size}",
        )
        book.check(Check(size, name, value, at_most=f"max_{size}", dimension=dim.LENGTH, applies=f'max_{size}<>""'))
