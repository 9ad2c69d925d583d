"""Live drawings, to scale. A chart's own axes would each choose their range, so the scale is worked out in cells."""

from collections.abc import Sequence
from typing import Any

from shaftwright.files.addresses import Area
from shaftwright.quantities.dimensions import LENGTH
from shaftwright.workbook.builder import styles
from shaftwright.workbook.builder.charts import Series, add_canvas
from shaftwright.workbook.builder.page import Page
from shaftwright.workbook.builder.rows import Rows
from shaftwright.workbook.builder.tables import Column, Grid

Point = tuple[str, str]

_POINTS_PER_WIDTH = 5.2  # a little under what any host gives a column, so that the drawing stays on the page
_FOOT = 24  # points kept for the scale bar
_NO_BREAK = "\N{NO-BREAK SPACE}"  # LibreOffice wraps a label wherever it can


class Drawing:
    """Coordinates are formulas, in the workbook's unit of length. `extent` is left, right, bottom and top."""

    def __init__(self, working: Page, page: Page, name: str, extent: tuple[str, str, str, str], height: float) -> None:
        self.working, self.page, self.name, self.height = working, page, name, height
        self.width = round(_POINTS_PER_WIDTH * sum(page.widths))
        self.scale, self.last_x, self.last_y = f"{name}_scale", f"{name}_x[-1]", f"{name}_y[-1]"
        self._points: list[tuple[str, str, str]] = []
        self._shapes: list[tuple[int, int, dict[str, Any]]] = []
        left, right, bottom, top = (f"({formula})" for formula in extent)
        rows = Rows(working, name, heading=False)
        rows.value("scale", f"MIN({self.width}/({right}-{left}),{height - _FOOT}/({top}-{bottom}))")
        rows.value("left", f"({left}+{right}-{self.width}/@scale)/2")
        rows.value("bottom", f"({bottom}+{top}-{height + _FOOT}/@scale)/2")
        rows.value("bar", "10^INT(LOG10(220/@scale))")

    def line(
        self, points: Sequence[Point], colour: str = styles.NAVY, width: float = 1.25, dash: str = "solid"
    ) -> None:
        self._shapes.append((len(self._points), len(points), {"colour": colour, "width": width, "dash": dash}))
        self._points += [(x, y, "") for x, y in points]

    def label(self, text: str, x: str, y: str, colour: str = styles.NAVY, side: str = "ctr") -> None:
        self._shapes.append((len(self._points), 1, {"colour": colour, "width": 0, "label": side}))
        self._points.append((x, y, text))

    def turned(self, outline: Sequence[Point], axis: str = "0") -> None:
        """A body of revolution from its points of x and radius, which may use `last_x` and `last_y`."""
        first = len(self._points)
        self._points += [(x, radius, "") for x, radius in outline]
        for sign in "+-":
            rows = range(first, first + len(outline))
            self.line([(f"{self.name}_x[{row}]", f"{axis}{sign}{self.name}_y[{row}]") for row in rows])

    def ring(
        self, x: str, width: str, bore: str, diameter: str, colour: str, *, axis: str = "0", crossed: bool = False
    ) -> None:
        """The section of a gear or, `crossed`, of a bearing, about its middle at x."""
        for sign in "+-":
            a, b, c, d = (
                (f"{x}{side}({width})/2", f"{axis}{sign}({size})/2")
                for side, size in (("-", bore), ("-", diameter), ("+", diameter), ("+", bore))
            )
            self.line([a, b, c, d, a, c, b, d] if crossed else [a, b, c, d, a], colour, 1)

    def finish(self) -> None:
        name, scale, draft = self.name, self.scale, self.page.draft
        start, level = f"{name}_left+8/{scale}", f"{name}_bottom+10/{scale}"
        self.line([(start, level), (f"{start}+{name}_bar", level)], styles.GREY, 2.5)
        self.label(f'{name}_bar&" {draft.unit(LENGTH)}"', f"{start}+{name}_bar", level, styles.GREY, "r")
        xs, ys, texts = zip(*self._points, strict=True)
        captions = [f'SUBSTITUTE({text}&" "," ","{_NO_BREAK}")' if text else "" for text in texts]
        columns = [
            Column("x", xs),
            Column("y", ys),
            Column("across", f"({name}_x[]-{name}_left)*{scale}"),
            Column("up", f"({name}_y[]-{name}_bottom)*{scale}"),
            Column("text", captions),
        ]
        Grid(self.working, name, len(xs), columns)

        def cells(column: str, first: int, count: int) -> Area:
            area = draft.names[f"{name}_{column}"]
            return area._replace(top=area.top + first, bottom=area.top + first + count - 1)

        series = [
            Series(
                cells("text", first, 1) if "label" in look else "Line",
                cells("across", first, count),
                cells("up", first, count),
                **look,
            )
            for first, count, look in self._shapes
        ]
        add_canvas(self.page, series, self.width, self.height)
