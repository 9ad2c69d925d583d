"""A template: its pages, inputs, checks and summary, and the workbook that they make."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any
from zipfile import ZipFile

from openpyxl.styles import Font
from openpyxl.writer.excel import ExcelWriter

from shaftwright.files.addresses import Area
from shaftwright.files.package import Package
from shaftwright.quantities.dimensions import UnitSystem
from shaftwright.workbook import index
from shaftwright.workbook.builder import styles
from shaftwright.workbook.builder.calls import kept
from shaftwright.workbook.builder.checks import CHECK_WIDTHS, Check, add_checks, colour_verdicts
from shaftwright.workbook.builder.draft import CALLS, Draft, Formula
from shaftwright.workbook.builder.entries import INPUT_WIDTHS, Entry, add_input, input_headings
from shaftwright.workbook.builder.page import LINE, Box, Page
from shaftwright.workbook.builder.rows import REPORT_WIDTHS
from shaftwright.workbook.index import ERROR, FAIL, PASS, Role

# Excel recalculates on opening a file from an earlier calculation engine, which without the add-in would wipe the
# stored values. This is the id that current versions write.
_CALCULATION_ENGINE = 191029
_CREATED = datetime(2026, 1, 1)


class Layout:
    """Pages come in the order in which they are made, after the summary and the inputs."""

    def __init__(self, title: str, units: UnitSystem) -> None:
        self.draft = Draft(title, units)
        workbook: Any = self.draft.workbook
        workbook.remove(workbook.active)
        # Column widths are counted in digits of the workbook's first font.
        workbook._fonts = type(workbook._fonts)([Font(styles.TYPEFACE, 10)])
        workbook._named_styles["Normal"].font = Font(styles.TYPEFACE, 10)
        self._pages: list[Page] = []
        self._checks: list[Check] = []
        self._headlines: list[tuple[bool, str, str, int]] = []
        self.summary = self.page("Summary", CHECK_WIDTHS, title)
        self.inputs = self.page("Inputs", INPUT_WIDTHS)
        self.working = Page(self.draft, "Working", REPORT_WIDTHS, hidden=True)

    @property
    def units(self) -> UnitSystem:
        return self.draft.units

    def page(self, name: str, widths: Iterable[float] = REPORT_WIDTHS, title: str = "") -> Page:
        self._pages.append(Page(self.draft, name, widths))
        self._pages[-1].title(title or name)
        return self._pages[-1]

    def input_section(self, heading: str, prose: str = "") -> None:
        self.inputs.section(heading, prose)
        input_headings(self.inputs)

    def input(self, name: str, symbol: str, meaning: str, entry: Entry, default: Any, note: str = "") -> None:
        """A required input. A number's default is written with its unit."""
        add_input(self.inputs, name, symbol, meaning, entry, default, note, "", required=True)

    def option(
        self,
        name: str,
        symbol: str,
        meaning: str,
        entry: Entry,
        default: Any = None,
        note: str = "",
        *,
        computed: str = "",
    ) -> None:
        """An input that may be blank. `computed` is a formula for what is then used, shown beside the cell."""
        add_input(self.inputs, name, symbol, meaning, entry, default, note, computed, required=False)

    def rule(self, page: Page, subject: str, fault: str) -> None:
        """An objection to several inputs together. `fault` is a formula for its text, or for empty text."""
        formula = f'IFERROR({fault},"")'
        self.draft.entries.append(index.Entry(subject, Role.RULE, state=Formula(formula)))
        page.note(f'IF({formula}="","","{subject}: "&{formula})', 1, styles.ALARM)

    def block(self, name: str, **options: str) -> str:
        """A block of options for calls to share. Each value is a formula; a name that is blank stays so."""
        top = self.working.row + 1
        for option, formula in options.items():
            self.working.line([Box(option), Box(Formula(kept(formula) if formula.isidentifier() else formula))])
        self.draft.define(name, Area(self.working.name, top, 1, self.working.row, 2), Role.WORKING)
        return name

    def catalog(self, name: str, items: Sequence[str]) -> Entry:
        """An entry that offers a catalog's names."""
        self.draft.lists[f"list_{name}"] = list(items)
        return Entry(catalog=f"list_{name}")

    def check(self, check: Check) -> None:
        self._checks.append(check)

    def headline(self, label: str, formula: str, *, last: bool = False, lines: int = 1) -> None:
        """A line of "what was chosen"."""
        self._headlines.append((last, label, formula, lines))

    def summarise(self) -> None:
        """Writes the verdict, the headlines and the checks. Call it once they have all been declared."""
        page, draft = self.summary, self.draft
        count = {word: f'COUNTIF(checks_verdict,"{word}")' for word in (PASS, FAIL, ERROR)}
        verdict = f'IF(input_faults>0,"{ERROR}",IF({count[FAIL]}>0,"{FAIL}",IF({count[ERROR]}>0,"{ERROR}","{PASS}")))'
        uncomputed = f'IF({count[ERROR]}>0,", "&{count[ERROR]}&" not computed","")'
        tally = f'{count[PASS]}&" checks met, "&{count[FAIL]}&" not met"&{uncomputed}'
        large = styles.VERDICT._replace(size=16, rule=False)
        areas = page.line(
            [
                Box(Formula(verdict), large),
                Box(Formula(tally), large._replace(size=11, align="left"), page.columns - 1),
            ],
            height=30,
        )
        draft.define("verdict", areas[0], Role.RESULT)
        colour_verdicts(page, areas[0])
        page.space(6)

        least = "MIN(checks_margin)"
        governing = f'INDEX(checks_name,MATCH({least},checks_margin,0))&", with a margin of "&ROUND({least},2)'
        self.headline(
            "What governs", f'IF({count[ERROR]}>0,"not known: some checks are in error",{governing})', last=True
        )
        page.section("What was chosen")
        for _, label, formula, lines in sorted(self._headlines, key=lambda line: line[0]):
            cell = page.line(
                [
                    Box(label),
                    Box(
                        Formula(f'IFERROR({formula},"in error")'),
                        styles.BODY._replace(wrap=lines > 1),
                        page.columns - 1,
                    ),
                ],
                height=LINE * lines + 2,
            )[1]
            draft.entries.append(index.Entry(label, Role.HEADLINE, value=Formula(f"{page.name}!{cell.local}")))
        page.section("Checks")
        add_checks(page, self._checks)

    def to_bytes(self) -> bytes:
        """The workbook, without computed values."""
        workbook = self.draft.workbook
        for hidden in (self.working.name, CALLS):
            workbook.move_sheet(hidden, len(workbook.sheetnames))
        self._write_lists()
        self._write_index()
        for page in self._pages:
            page.finish()
        self.draft.write_formulas()
        workbook.calculation.calcId, workbook.calculation.fullCalcOnLoad = _CALCULATION_ENGINE, False
        properties = workbook.properties
        properties.title, properties.creator, properties.created, properties.modified = (
            self.draft.title,
            "Shaftwright",
            _CREATED,
            _CREATED,
        )
        buffer = io.BytesIO()
        ExcelWriter(workbook, ZipFile(buffer, "w")).save()  # Workbook.save would stamp the time
        package = Package(buffer.getvalue())
        styles.order_fonts(package)
        return package.to_bytes()

    def _write_lists(self) -> None:
        page = Page(self.draft, "Lists", [24] * len(self.draft.lists), hidden=True)
        for column, (name, items) in enumerate(self.draft.lists.items(), 1):
            for row, item in enumerate(items, 1):
                page.put(row, column, Box(item))
            self.draft.define(name, Area(page.name, 1, column, len(items), column), Role.WORKING)

    def _write_index(self) -> None:
        page, draft = Page(self.draft, index.SHEET, [24] * len(index.COLUMNS), hidden=True), self.draft
        state = index.COLUMNS.index("state") + 1
        draft.entries.sort(key=lambda entry: entry.role not in (Role.INPUT, Role.RULE))
        objections = Area(
            page.name, 2, state, 1 + sum(entry.role in (Role.INPUT, Role.RULE) for entry in draft.entries), state
        )
        page.line(map(Box, index.Entry("Shaftwright", Role.FORMAT, value=index.FORMAT, state=self.units.value)[:-1]))
        count = Area(page.name, 1, state + 1, 1, state + 1)
        draft.define("input_faults", count, Role.WORKING)
        draft.formula(count, f'SUMPRODUCT(--({objections.local}<>""))')
        for entry in draft.entries:
            page.line(map(Box, entry[:-1]))
