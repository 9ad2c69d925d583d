"""A workbook's cells, formulas and names, read from and written to its sheet XML.

openpyxl cannot store a formula's value, and saving through it drops what it doesn't know, so it is not used here.
"""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from lxml import etree

from shaftwright.cells import Cell, CellError
from shaftwright.files.addresses import Area, Place, column_number, parse_area
from shaftwright.files.package import MAIN, OFFICE, Element, Package, WorkbookError

MOST_ARRAY_CELLS = 2_000_000
_ERRORS = {error.value: error for error in CellError}
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_C, _F, _T, _VALUES = f"{MAIN}c", f"{MAIN}f", f"{MAIN}t", (f"{MAIN}v", f"{MAIN}is")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class Formula(NamedTuple):
    """`area` is what an array formula fills; an ordinary formula has none. One that `spills` sizes itself."""

    text: str
    area: Area | None
    spills: bool = False


class ListTable(NamedTuple):
    """What Excel calls a table. `area` includes the rows of header and totals, of which there are one or none."""

    area: Area
    columns: list[str]
    header_rows: int
    total_rows: int


def open_book(data: bytes, name: object) -> "Book":
    try:
        return Book(data)
    except WorkbookError as fault:
        raise WorkbookError(f"{name}: cannot be opened: {fault}.") from None


class Book:
    """Changes are made in `values`, and reach the XML on saving. `entered` gathers the cells that were typed in."""

    def __init__(self, data: bytes) -> None:
        self.package = Package(data)
        self.part = self.package.main_part
        self.values: dict[Place, Cell] = {}
        self.formulas: dict[Place, Formula] = {}
        self.names: dict[tuple[str | None, str], tuple[str, str]] = {}
        self.tables: dict[str, ListTable] = {}
        self.hidden_sheets: set[str] = set()
        self.entered: set[Place] = set()
        self._sheets: dict[str, tuple[str, Element]] = {}
        self._cells: dict[Place, Element] = {}
        self._rows: dict[tuple[str, int], Element] = {}
        self._unsaved: dict[Place, bool] = {}  # whether each holds a computed value
        self._changed: set[str] = set()
        try:
            self._read()
        except WorkbookError:
            raise
        except (ValueError, LookupError) as fault:
            raise WorkbookError(f"it is damaged ({fault!r})") from None

    @property
    def sheets(self) -> list[str]:
        return list(self._sheets)

    def area(self, reference: str, sheet: str = "") -> Area | None:
        """The range that a reference stands for, under its sheet's own spelling; None if there is no such range."""
        area = parse_area(reference, sheet)
        if area is None or area.sheet in self._sheets:
            return area
        spelled = next((name for name in self._sheets if name.lower() == area.sheet.lower()), None)
        return area._replace(sheet=spelled) if spelled else None

    def named_areas(self) -> dict[str, Area]:
        """The names that stand for ranges. A sheet's own counts too, unless another name is spelled the same."""
        uses = Counter(key for _, key in self.names)
        found = {
            name: self.area(text) for (scope, key), (name, text) in self.names.items() if not scope or uses[key] == 1
        }
        return {name: area for name, area in found.items() if area and not name.startswith("_xl")}

    def number_format(self, place: Place) -> str:
        """Without its quoted text."""
        style = int(self._cells[place].get("s", 0))
        return self._number_formats[style] if style < len(self._number_formats) else ""

    def is_date(self, place: Place) -> bool:
        return bool(re.search("[dmyhs]", self.number_format(place).lower()))

    def enter(self, place: Place, value: Cell) -> None:
        """Puts a value in a cell, as typing would. Text stays text, whatever it begins with."""
        if place in self.formulas:
            self._drop_formula(place)
        elif _same(self.values.get(place), value):
            return
        self.values[place], self._unsaved[place] = value, False
        self.entered.add(place)

    def store(self, values: Mapping[Place, Cell]) -> None:
        """Stores computed values beside their formulas."""
        for place, value in values.items():
            if not _same(self.values.get(place), value):
                self.values[place], self._unsaved[place] = value, True

    def spill(self, place: Place, area: Area) -> None:
        """Gives a formula that spills another range."""
        formula = self.formulas[place]
        assert formula.area
        for cell in formula.area.places()[1:]:
            self.enter(cell, None)
        self.formulas[place] = formula._replace(area=area)
        self._formula_element(place).set("ref", area.local)
        self._changed.add(place.sheet)

    def freeze(self) -> None:
        """Leaves only the values of the formulas, so that no program recalculates them."""
        for place in self.formulas:
            self._cells[place].remove(self._formula_element(place))
            self._unsaved[place] = False
        self.formulas.clear()
        self.package.remove(self.part, "calcChain")

    def to_bytes(self) -> bytes:
        for place, computed in self._unsaved.items():
            self._write(place, self.values[place], computed=computed)
        self._unsaved.clear()
        for sheet in self._changed:
            self.package.put(*self._sheets[sheet])
        self._changed.clear()
        return self.package.to_bytes()

    @cached_property
    def _number_formats(self) -> list[str]:
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        formats = []
        for styles in map(self.package.xml, self.package.related(self.part, "styles")):
            codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
            codes |= {item.get("numFmtId", ""): item.get("formatCode", "") for item in styles.iter(f"{MAIN}numFmt")}
            formats += [codes.get(item.get("numFmtId", ""), "") for item in styles.iterfind(f"{MAIN}cellXfs/*")]
        return [re.sub(r'"[^"]*"|\[[^]]*]|[\\_*].|General|Standard', "", code, flags=re.IGNORECASE) for code in formats]

    def _formula_element(self, place: Place) -> Element:
        element = self._cells[place].find(f"{MAIN}f")
        assert element is not None
        return element

    def _drop_formula(self, place: Place) -> None:
        """Cells that shared it get their own copies. Excel takes a stale order of calculation for damage."""
        element = self._formula_element(place)
        if element.get("t") == "shared":
            for other, formula in self.formulas.items():
                sharing = self._formula_element(other)
                if other != place and (other.sheet, sharing.get("si")) == (place.sheet, element.get("si")):
                    sharing.attrib.clear()
                    sharing.text = formula.text
        self._cells[place].remove(element)
        self._cells[place].attrib.pop("cm", "")
        del self.formulas[place]
        self.package.remove(self.part, "calcChain")

    def _read(self) -> None:
        root, relations = self.package.xml(self.part), self.package.relations(self.part)
        if root.tag != f"{MAIN}workbook":
            raise WorkbookError("it is not an .xlsx workbook (for Strict Open XML, save it as an Excel Workbook)")
        strings = [
            _text(item) for part in self.package.related(self.part, "sharedStrings") for item in self.package.xml(part)
        ]
        titles = []
        for item in root.iterfind(f"{MAIN}sheets/{MAIN}sheet"):
            title, relation = item.get("name", ""), relations[item.get(f"{{{OFFICE}}}id", "")]
            titles.append(title)
            if relation.kind == "worksheet":
                self._sheets[title] = relation.part, self.package.xml(relation.part)
                self._read_sheet(title, strings)
                self._read_tables(title, relation.part)
                if item.get("state", "visible") != "visible":
                    self.hidden_sheets.add(title)
        for item in root.iterfind(f"{MAIN}definedNames/{MAIN}definedName"):
            name, scope = item.get("name", ""), item.get("localSheetId")
            self.names[titles[int(scope)] if scope else None, name.lower()] = name, item.text or ""

    def _read_sheet(self, sheet: str, strings: list[str]) -> None:
        shared: dict[str, tuple[Place, str]] = {}
        number = 0
        for row in self._sheets[sheet][1].iterfind(f"{MAIN}sheetData/{MAIN}row"):
            number, column = int(row.get("r", number + 1)), 0
            row.set("r", str(number))
            self._rows[sheet, number] = row
            for cell in row.iterchildren(_C):
                address = cell.get("r")
                column = column_number(address.rstrip("0123456789")) if address else column + 1
                place = Place(sheet, number, column)
                if not address:
                    cell.set("r", place.local)
                self._cells[place] = cell
                for child in cell:
                    if child.tag == _F:
                        self._read_formula(place, child, shared)
                    elif child.tag in _VALUES and (value := _value(cell.get("t", "n"), child, strings)) is not None:
                        self.values[place] = value

    def _read_tables(self, sheet: str, part: str) -> None:
        for root in map(self.package.xml, self.package.related(part, "table")):
            if area := parse_area(root.get("ref", ""), sheet):
                columns = [_unescaped(item.get("name", "")) for item in root.iter(f"{MAIN}tableColumn")]
                counts = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
                self.tables[root.get("displayName", "").lower()] = ListTable(area, columns, *counts)

    def _read_formula(self, place: Place, formula: Element, shared: dict[str, tuple[Place, str]]) -> None:
        kind, text = formula.get("t"), formula.text or ""
        if kind == "shared" and text:
            shared[formula.get("si", "")] = place, text
        elif kind == "shared":
            from openpyxl.formula.translate import Translator

            origin, text = shared[formula.get("si", "")]
            text = Translator(f"={text}", origin.local).translate_formula(place.local)[1:]
        elif kind == "dataTable":
            text = "TABLE()"
        area = parse_area(formula.get("ref", place.local), place.sheet) if kind in ("array", "dataTable") else None
        if area and (area.size > MOST_ARRAY_CELLS or area.first != place):
            raise WorkbookError(f"the array formula in {place} has an impossible range")
        if text:
            self.formulas[place] = Formula(text, area, area is not None and "cm" in self._cells[place].attrib)

    def _cell(self, place: Place) -> Element:
        """The cell's element, made in its proper place among its neighbours if the sheet lacks it."""
        if place not in self._cells:
            row = self._row(place.sheet, place.row)
            row.attrib.pop("spans", "")
            before = sum(column_number(cell.get("r", "").rstrip("0123456789")) < place.column for cell in row.iter(_C))
            self._cells[place] = row.makeelement(f"{MAIN}c", {"r": place.local})
            row.insert(before, self._cells[place])
        return self._cells[place]

    def _row(self, sheet: str, number: int) -> Element:
        if (sheet, number) not in self._rows:
            data = self._sheets[sheet][1].find(f"{MAIN}sheetData")
            assert data is not None
            self._rows[sheet, number] = row = data.makeelement(f"{MAIN}row", {"r": str(number)})
            if (above := self._rows.get((sheet, number - 1))) is not None:
                above.addnext(row)
            else:
                data.insert(sum(int(other.get("r", 0)) < number for other in data), row)
        return self._rows[sheet, number]

    def _write(self, place: Place, value: Cell, *, computed: bool) -> None:
        cell = self._cell(place)
        for child in list(cell.iterchildren(*_VALUES)):
            cell.remove(child)
        cell.attrib.pop("t", "")
        cell.attrib.pop("vm", "")  # Excel's note on the old value
        self._changed.add(place.sheet)
        if isinstance(value, str):
            escaped = _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
            cell.set("t", "str" if computed else "inlineStr")
            holder = (
                etree.SubElement(cell, f"{MAIN}v")
                if computed
                else etree.SubElement(etree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t")
            )
            holder.text = escaped
            if escaped != escaped.strip():
                holder.set(_SPACE, "preserve")
        elif value is not None:
            if isinstance(value, bool | CellError):
                cell.set("t", "b" if isinstance(value, bool) else "e")
            number = value.value if isinstance(value, CellError) else repr(float(value)).removesuffix(".0")
            etree.SubElement(cell, f"{MAIN}v").text = number


def _unescaped(text: str) -> str:
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _text(item: Element) -> str:
    """A string's runs, without their phonetic guides."""
    if len(item) == 1 and item[0].tag == _T:
        return _unescaped(item[0].text or "")
    runs = (*item.iterfind(f"{MAIN}t"), *item.iterfind(f"{MAIN}r/{MAIN}t"))
    return _unescaped("".join(run.text or "" for run in runs))


def _same(one: Cell, other: Cell) -> bool:
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def _value(kind: str, holder: Element, strings: list[str]) -> Cell:
    if kind == "inlineStr":
        return _text(holder)
    text = holder.text
    if kind in ("str", "d"):
        return _unescaped(text or "")
    if not text:
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "e":
        return _ERRORS.get(text, CellError.VALUE)
    return text in ("1", "true") if kind == "b" else float(text)
