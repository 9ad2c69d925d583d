"""Inputs: marked, validated and named cells."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.worksheet.datavalidation import DataValidation

from shaftwright.files.addresses import Area
from shaftwright.quantities.dimensions import POSITIVE, Bounds, Dimension
from shaftwright.sheet.kinds import Number
from shaftwright.workbook.builder import styles
from shaftwright.workbook.builder.calls import text
from shaftwright.workbook.builder.draft import Draft, Formula
from shaftwright.workbook.builder.page import Box, Page
from shaftwright.workbook.index import Role

INPUT_WIDTHS = (7, 33, 17, 7, 22, 34)
ANY = Bounds()


@dataclass(frozen=True)
class Entry:
    """What may be typed in a cell: a number within bounds, one of some choices, or text.

    `catalog` names a list of parts to offer. Other spellings may be typed, since the functions know more of them.
    """

    dimension: Dimension | None = None
    bounds: Bounds = POSITIVE
    choices: Sequence[Any] = ()
    catalog: str = ""

    def fault(self, draft: Draft, cell: str, *, required: bool) -> str:
        """A formula that says what is wrong with the cell, or gives empty text."""
        wrong = '""'
        if self.choices:
            listed = ",".join(f'{cell}&""={text(str(choice))}' for choice in self.choices)
            wrong = f'IF(OR({listed}),"",{text("must be one of " + ", ".join(map(str, self.choices)))})'
        elif self.dimension:
            low, high = (
                draft.from_core(end, self.dimension) if math.isfinite(end) else None
                for end in (self.bounds.low, self.bounds.high)
            )
            tests = [f"{cell}{'>' if self.bounds.open_low else '>='}{low:.15G}"] if low is not None else []
            tests += [f"{cell}{'<' if self.bounds.open_high else '<='}{high:.15G}"] if high is not None else []
            tests += [f"{cell}=INT({cell})"] * self.bounds.whole
            if tests:
                wrong = f'IF(AND({",".join(tests)}),"",{self._complaint(draft, cell, high)})'
            wrong = f'IF(ISNUMBER({cell}),{wrong},"must be a plain number")'
        blank = text("is blank, and is needed" if required else "")
        return f'IF(ISERROR({cell}),"must not be an error",IF({cell}="",{blank},{wrong}))'

    def _complaint(self, draft: Draft, cell: str, high: float | None) -> str:
        complaint = text(f"must be {self._allowed(draft)}")
        advice = self.bounds.above.rstrip(".")
        return (
            f'{complaint}&IF({cell}>={high:.15g},{text(". " + advice)},"")'
            if advice and high is not None
            else complaint
        )

    def _allowed(self, draft: Draft) -> str:
        assert self.dimension
        return Number(self.dimension, (self.bounds,)).allowed(draft.units)

    def validate(self, page: Page, area: Area) -> None:
        draft, bounds = page.draft, self.bounds
        if self.catalog:
            rule = DataValidation("list", self.catalog)
        elif self.choices:
            listed = text(",".join(map(str, self.choices)))
            rule = DataValidation("list", listed, showErrorMessage=True, error="Choose from the list.")
        elif self.dimension:
            low, high = (
                draft.from_core(min(max(end, -1e15), 1e15), self.dimension) for end in (bounds.low, bounds.high)
            )
            message = f"Enter a plain number {self._allowed(draft)}".strip() + "."
            rule = DataValidation(
                "decimal", f"{low:.15G}", f"{high:.15G}", operator="between", showErrorMessage=True, error=message
            )
        else:
            return
        rule.allow_blank = True
        rule.add(area.local)
        page.sheet.add_data_validation(rule)

    def shown(self, draft: Draft, default: Any) -> Any:
        if default is None:
            return None
        return (
            draft.number(default, self.dimension)
            if self.dimension
            else default
            if isinstance(default, int)
            else str(default)
        )

    def box(self, draft: Draft, default: Any, span: int = 1) -> Box:
        """A value converted from the other unit system keeps all its figures, but doesn't show them."""
        value = self.shown(draft, default)
        is_long = isinstance(value, float) and len(f"{value:.15g}") > 9
        style = styles.ENTRY._replace(wrap=self.dimension is not None)  # a number is rounded to fit, not shrunk
        return Box(value, style, span, "0.0###" if is_long else "General")

    @property
    def listed_choices(self) -> str:
        return "|".join(map(str, self.choices))


def input_headings(page: Page) -> None:
    headings = ("Symbol", "Input", "Value", "Unit", "Name", "Note")
    page.line(
        Box(heading, styles.VALUE_HEADING if heading == "Value" else styles.HEADING._replace(wrap=False))
        for heading in headings
    )


def add_input(
    page: Page,
    name: str,
    symbol: str,
    meaning: str,
    entry: Entry,
    default: Any,
    note: str,
    computed: str,
    *,
    required: bool,
) -> None:
    """`computed` is a formula for the value that a blank stands for, which is shown beside the cell."""
    draft = page.draft
    fault = entry.fault(draft, name, required=required)
    beside = text(note)
    if computed:
        rounded = f"ROUND({computed},4-INT(LOG10(ABS({computed})+({computed}=0))+1))" if entry.dimension else computed
        beside = f'IFERROR("Blank: "&{rounded}&{text(note and f". {note}")},{beside})'
    areas = page.line(
        [
            Box(symbol, styles.SYMBOL),
            Box(meaning),
            entry.box(draft, default),
            Box(draft.unit(entry.dimension), styles.SMALL._replace(wrap=False)),
            Box(name, styles.SMALL._replace(wrap=False)),
            Box(
                Formula(f'IF({fault}="",{beside},{fault})'),
                styles.SMALL,
                sample=("Blank: 12345. " if computed else "") + note,
            ),
        ]
    )
    entry.validate(page, areas[2])
    page.colour_when(areas[2]._replace(right=page.columns), f'{fault}<>""', styles.RED)
    details = {"meaning": meaning, "choices": entry.listed_choices, "state": Formula(fault)}
    draft.define(name, areas[2], Role.INPUT, entry.dimension, **details)
    draft.explain(symbol, meaning, entry.dimension)
    if required and entry.dimension:
        draft.required.add(name)
