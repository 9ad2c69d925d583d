"""The reducer's keys, bearings, seals, oil and housing, its assembly, and its bill of materials."""

from shaftwright.layouts.sections import inputs, seats, shaft_views
from shaftwright.layouts.sections.inputs import AT_LEAST_ONE, FACTOR, RELIABILITY, STRENGTH, TEXT
from shaftwright.layouts.sections.reducer_shafts import SHAFTS, WHEELS
from shaftwright.layouts.sections.seats import Hub
from shaftwright.quantities import dimensions as dim
from shaftwright.quantities.dimensions import Bounds
from shaftwright.workbook.builder import Check, Column, Drawing, Entry, Grid, Layout, Page, Rows, call, styles
from shaftwright.workbook.builder.draft import Formula
from shaftwright.workbook.builder.page import Box

_BEARINGS = [(shaft, row, label) for shaft in SHAFTS for row, label in enumerate(shaft.bearings)]
_HOUSINGS = {
    "cast iron": "stiff, damps noise, and holds its bearing seats when hot",
    "cast aluminium": "light, and sheds heat well",
    "polyamide": "printable in fine detail; strong, but it creeps and takes up water",
    "nylon": "printable; tough, and stands abrasion",
    "polycarbonate": "printable; stands heat and impact",
    "epoxy with carbon fibre": "printable; short fibres add stiffness",
    "carbon fibre": "a reinforcing layer that can replace metal; costly",
}
_HUBS = [
    *(
        Hub(gear.label, shaft, gear.x, shaft.own("~torque"), gear.face_width)
        for shaft in SHAFTS
        for gear in shaft.gears
    ),
    Hub("Input coupling", SHAFTS[0], "input_coupling_x", "shaft_1_torque"),
    Hub("Output coupling", SHAFTS[2], "output_coupling_x", "shaft_3_torque"),
]


def part_inputs(book: Layout) -> None:
    book.input_section("Keys, bearings and housing")
    book.input("key_steel", "", "Key steel", inputs.steels(book), "1015 annealed")
    book.option("key_sy", "Sy", "Its yield strength", STRENGTH, computed="key_listed_sy")
    book.input("shear_ratio", "k", "Shear over tensile yield strength", Entry(dim.RATIO, Bounds(0.5, 0.7)), 0.58)
    for (_, _, label), part in zip(_BEARINGS, ("6005", "6005", "6006", "6006", "6009", "6009"), strict=True):
        book.input(f"bearing_{label}", "", f"Bearing {label}", inputs.designations(book), part)
    book.input("reliability", "", "Reliability of each bearing", RELIABILITY, 0.9)
    book.input("application_factor", "Ka", "Application factor of the bearings", AT_LEAST_ONE, 1.1)
    book.input("static_factor", "", "Their least static safety", FACTOR, 1)
    book.input("housing", "", "Material of the housing", Entry(choices=list(_HOUSINGS)), "cast aluminium")
    book.input("gasket", "", "Gasket", TEXT, "1/8 in fibre sheet")


def part_pages(book: Layout) -> None:
    _keys(book, book.page("Keys", seats.WIDTHS))
    _bearings(book, book.page("Bearings", seats.WIDTHS))
    _seals_and_oil(book, book.page("Housing", title="Seals, oil and housing"))
    page = book.page("Assembly", title="Assembly and bill of materials")
    _assembly(book, page)
    _bill(book, page)


def _keys(book: Layout, page: Page) -> None:
    work = Rows(book.working, heading=False)
    work.results(
        call("MATERIAL_DATA", "key_steel", diameter="MAX(shaft_3_part_outer)/4"), "key_listed_sy=sy", advisory=True
    )
    work.value("key_yield", 'IF(key_sy="",key_listed_sy+0,key_sy)')
    seats.keys(book, page, _HUBS, "Square, with sides of d/4.", square=True, shear_ratio="shear_ratio")

    page.section(
        "Keys as strong as their shafts",
        "Tk = k Sy π d³/16 is the torque at which a shaft of the key's steel would yield. The lengths carry it with a "
        "factor of 1. They enter no check.",
    )
    torque = book.draft.from_core(1, dim.MOMENT) / (
        book.draft.from_core(1, dim.STRESS) * book.draft.from_core(1, dim.LENGTH) ** 3
    )
    columns = [
        Column("label", "key_label[]", heading="Hub", span=2),
        Column(
            "torque",
            f'IF(hub_keyed[]=1,{torque:.15G}*shear_ratio*key_yield*PI()*key_diameter[]^3/16,"")',
            dim.MOMENT,
            "Tk",
        ),
        *(
            Column(
                name,
                f'IF(hub_keyed[]=1,key_{name}_length[]*hub_sy[]/key_yield*full_torque[]/(design_factor*key_torque[]),"")',
                dim.LENGTH,
                f"For {name}",
            )
            for name in ("shear", "crushing")
        ),
        Column("ratio", 'IF(hub_keyed[]=1,full_torque[]/key_torque[],"")', dim.RATIO, "Tk/T", decimals=2),
    ]
    Grid(page, "full", len(_HUBS), columns)
    bores = {"1": "first_pinion", "2": "first_gear", "3": "second_pinion", "4": "second_gear"}
    excess = ",".join(f"N(key_diameter[{row}])-{member}_largest_bore" for row, member in enumerate(bores.values()))
    book.check(
        Check(
            "gear_bores",
            "Gears: bore, greatest excess over the largest",
            f"MAX(0,{excess})",
            at_most="0",
            dimension=dim.LENGTH,
        )
    )


def _bearings(book: Layout, page: Page) -> None:
    page.section(
        "Loads, and the ratings that Juvinall's method needs",
        "Fe is the equivalent load of a radial or a 25° angular ball bearing. The book's ratings are for 90 million "
        "revolutions, and must not be compared with a maker's, which are for one million.",
    )
    labels = Column("label", [f'"{label}"' for *_, label in _BEARINGS], heading="Bearing")
    columns = [
        labels,
        Column("revolutions", "duty_speed[]*60*life/1E6", dim.RATIO, "Life (10⁶ rev)", decimals=0),
        Column("speed", [shaft.speed for shaft, *_ in _BEARINGS], dim.SPEED, "Speed"),
        Column("radial", [shaft.own(f"~reaction_radial[{row}]") for shaft, row, _ in _BEARINGS], dim.FORCE, "Fr"),
        Column("axial", [shaft.own(f"ABS(~reaction_fx[{row}])") for shaft, row, _ in _BEARINGS], dim.FORCE, "Fa"),
        Column("ratio", 'IFERROR(duty_axial[]/duty_radial[],"")', dim.RATIO, "Fa/Fr"),
        *(
            Column(name, None, dim.FORCE, heading)
            for name, heading in (
                ("plain", "Fe, radial"),
                ("angular", "Fe, 25°"),
                ("plain_rating", "C90, radial"),
                ("angular_rating", "C90, 25°"),
            )
        ),
    ]
    table = Grid(page, "duty", len(_BEARINGS), columns)
    use = {"reliability": "reliability", "application_factor": "application_factor"}
    for name, kind in (("plain", "deep groove"), ("angular", "angular contact")):
        table.fill(
            call("BEARING_LOAD", "duty_radial", "duty_axial", type=f'"{kind}"', method='"juvinall"'), f"{name}=load"
        )
        rating = call(
            "BEARING_C10", f"duty_{name}", "duty_speed", "life", method='"juvinall"', rating_basis="9E7", **use
        )
        table.fill(rating, f"{name}_rating=c10", note=name == "plain")

    page.section(
        "Ratings for one million revolutions",
        "A bearing must meet two needs: that from Juvinall's Fe, and that from its own X and Y by ISO 281. "
        "The second is blank where the thrust is beyond the bearing's table.",
    )
    static = "fitted_c0[]/(application_factor*MAX(duty_radial[],0.6*duty_radial[]+0.5*duty_axial[]))"
    columns = [
        labels,
        Column("part", "seat_part[]", heading="Part"),
        *(
            Column(name, None, dim.FORCE, heading, decimals=0)
            for name, heading in (("c", "C"), ("c0", "C0"), ("by_book", "Needed, by Fe"), ("by_iso", "Needed, by X, Y"))
        ),
        Column("basic_hours", None, dim.TIME, "L10h"),
        Column("static", static, dim.RATIO, "s0", decimals=2, least="static_factor"),
    ]
    table, use = Grid(page, "fitted", len(_BEARINGS), columns), use | {"method": '"iso281"'}
    table.fill(call("BEARING_DATA", "seat_part"), "c c0")
    table.fill(call("BEARING_C10", "duty_plain", "duty_speed", "life", **use), "by_book=c10")
    own = call("BEARING_CHECK", "duty_radial", "duty_axial", "duty_speed", "life", "seat_part", **use)
    table.fill(own, "by_iso=c10 basic_hours", advisory=True, note=2)
    for row, (*_, label) in enumerate(_BEARINGS):
        name, needed = f"Bearing {label}: dynamic rating", f"MAX(fitted_by_book[{row}]+0,N(fitted_by_iso[{row}]))"
        book.check(
            Check(
                f"bearing_{label}",
                name,
                f"fitted_c[{row}]",
                at_least=needed,
                dimension=dim.FORCE,
                strength=True,
                decimals=0,
            )
        )
    book.check(
        Check(
            "static",
            "Bearings: least static safety factor",
            "MIN(fitted_static)",
            at_least="static_factor",
            strength=True,
        )
    )
    book.check(Check("rated", "Bearings that ISO 281 can rate", "COUNT(fitted_by_iso)", at_least="6", decimals=0))
    seats.bearing_seats(book, page, SHAFTS, [f"bearing_{label}" for *_, label in _BEARINGS])
    book.headline("Bearings 1 to 6", '&", "&'.join(f"seat_part[{row}]" for row in range(len(_BEARINGS))))


def _seals_and_oil(book: Layout, page: Page) -> None:
    page.section("Lip seals")
    rows = Rows(page, "seals", {"input_seal": "Input", "output_seal": "Output"})
    rows.value(
        "diameter", [SHAFTS[0].at("input_seal_x"), SHAFTS[2].at("output_seal_x")], dim.LENGTH, "d", "Shaft diameter"
    )
    rows.value("speed", [SHAFTS[0].speed, SHAFTS[2].speed], dim.SPEED, meaning="Speed")
    seal = call("SEAL_SELECT", "@diameter", speed="@speed")
    rows.results(seal, "designation outer_diameter width surface_speed", optional=True, advisory=True)
    listed = '(input_seal_designation<>"")+(output_seal_designation<>"")'
    book.check(Check("seals", "Seals that suit their shafts", listed, at_least="2", decimals=0))

    page.section("Oil", "A bath. The slow, heavily loaded stage needs the thicker oil, and governs.")
    rows = Rows(page, "oils", {"first_oil": "Stage 1", "second_oil": "Stage 2"})
    rows.value("velocity", ["first_velocity", "second_velocity"], dim.VELOCITY, "V", "Pitch-line velocity")
    rows.results(call("OIL_GRADE", "@velocity", "temperature"), "grade", decimals=0, advisory=True)
    Rows(book.working, heading=False).value(
        "oil_used", 'IF(COUNT(oils_grade)=2,"ISO VG "&MAX(oils_grade),"beyond the table")'
    )
    book.headline("Oil and housing", 'oil_used&"; "&housing')

    page.section("Housing", "Split at the shafts and foot-mounted. It is chosen here, and not calculated.")
    for material, merit in _HOUSINGS.items():
        chosen = Formula(f'IF(housing="{material}","chosen","")')
        page.line([Box(material, span=2), Box(merit, styles.SMALL, page.columns - 3), Box(chosen, styles.VERDICT)])


def _assembly(book: Layout, page: Page) -> None:
    page.section("The reducer, to scale", "Gears are drawn to their pitch circles.")
    shifts = ["(x_gear_2-x_gear_1)", "0", "(x_gear_3-x_gear_4)"]
    axes = ["0", "first_center_distance", "(first_center_distance+second_center_distance)"]
    ends = [shaft.own(f"{shift}+~length") for shaft, shift in zip(SHAFTS, shifts, strict=True)]
    extent = (
        f"MIN({','.join(shifts)})",
        f"1.2*MAX({','.join(ends)})",
        "-1.1*first_pinion_radius",
        f"{axes[2]}+second_gear_radius",
    )
    drawing = Drawing(book.working, page, "plan", extent, 330)
    for place, (shaft, shift, axis, end) in enumerate(zip(SHAFTS, shifts, axes, ends, strict=True)):
        shaft_views.outline(drawing, shaft, 2 * place, shift=shift, axis=axis)
        drawing.label(f'"{shaft.title}"', end, axis, styles.GREY, "r")
    drawing.finish()

    def clearance(gear: str, tip: str, distance: str, other: int) -> str:
        """A gear clears another shaft and its bearings if it lies beyond that shaft's ends, or within their reach."""
        wheel, shaft, shift = WHEELS[gear], SHAFTS[other], shifts[other]
        x = f"({wheel.x}+{shifts[1 if gear == '2' else 2]})"
        axial = shaft.own(f"ABS({x}-{shift}-~length/2)-(~length+{wheel.face_width})/2")
        parts = [f"MAX({axial},{distance}-{tip}-MAX({shaft.own('~part_outer*(~part_cut=0)')})/2)"]
        for row, at in enumerate(shaft.supports, 2 * other):
            beside = f"ABS({x}-{shift}-{at})-(seat_width[{row}]+{wheel.face_width})/2"
            parts.append(f"MAX({beside},{distance}-{tip}-seat_outer_diameter[{row}]/2)")
        return f"SUMPRODUCT(MIN({','.join(parts)}))"

    for key, name, formula in (
        (
            "clear_2",
            "Gear 2: clear of shaft 3 and its bearings",
            clearance("2", "first_gear_tip_radius", "second_center_distance", 2),
        ),
        (
            "clear_4",
            "Gear 4: clear of shaft 1 and its bearings",
            clearance("4", "second_gear_tip_radius", "first_center_distance", 0),
        ),
    ):
        book.check(Check(key, name, formula, at_least="0", dimension=dim.LENGTH))


def _bill(book: Layout, page: Page) -> None:
    page.section("Bill of materials")
    unit = book.draft.unit(dim.LENGTH)
    items = []
    for row, (gear, wheel) in enumerate(WHEELS.items()):
        made = f'IF(hub_cut[{row}]>0,"cut on its shaft",gear_steel_{gear})'
        items.append((wheel.label, f'teeth_{gear}&" teeth, face "&ROUND({wheel.face_width},3)&" {unit}, "&{made}'))
    items += [(shaft.title, shaft.own(f'~steel&", "&ROUND(~length,3)&" {unit} long"')) for shaft in SHAFTS]
    items += [(f"Bearing {label}", f"seat_part[{row}]") for row, (*_, label) in enumerate(_BEARINGS)]
    for row, hub in enumerate(_HUBS):
        size = f'ROUND(key_width[{row}],4)&" square × "&ROUND(key_chosen[{row}],3)&" {unit}, "&key_steel'
        items.append((f"Key, {hub.label.lower()}", f'IF(hub_keyed[{row}]=1,{size},"none")'))
    items += [(f"{end.title()} seal", f"{end}_seal_designation") for end in ("input", "output")]
    items += [("Housing, base and lid", "housing"), ("Gasket", "gasket"), ("Oil", "oil_used")]
    items += [("Bolts, sight glass, axial retainers", '"to suit the housing"')]
    columns = [
        Column("item", lambda row: f'"{row + 1}"', heading="Item"),
        Column("part", [f'"{part}"' for part, _ in items], heading="Part"),
        Column(
            "specification",
            [f'IFERROR({formula}&"","in error")' for _, formula in items],
            heading="Specification",
            span=6,
        ),
    ]
    Grid(page, "bill", len(items), columns)
