"""A workbook's cells, formulas and names, read from and written to its sheet XML.

openpyxl cannot store a formula's value, and saving through it drops what it doesn't know, so it is not used here.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from lxml import etree

from shaftwright.sheet.cells import Cell, CellError
from shaftwright.workbook.addresses import Area, Place, parse_area
from shaftwright.workbook.package import MAIN, OFFICE, Element, Package, WorkbookError

MOST_ARRAY_CELLS = 2_000_000
_ERRORS = {error.value: error for error in CellError}
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class Formula(NamedTuple):
    """`area` is what an array formula fills; an ordinary formula has none."""

    text: str
    area: Area | None


class Book:
    def __init__(self, data: bytes) -> None:
        self.package = Package(data)
        self.part = self.package.main_part
        self.values: dict[Place, Cell] = {}
        self.formulas: dict[Place, Formula] = {}
        self.names: dict[tuple[str | None, str], tuple[str, str]] = {}
        self._sheets: dict[str, tuple[str, Element]] = {}
        self._cells: dict[Place, Element] = {}
        self._rows: dict[tuple[str, int], Element] = {}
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
        """The workbook's own names that stand for ranges."""
        found = {name: self.area(text) for (scope, _), (name, text) in self.names.items() if scope is None}
        return {name: area for name, area in found.items() if area and not name.startswith("_xl")}

    def enter(self, place: Place, value: Cell) -> None:
        """Puts a value in a cell, as typing would. Text stays text, whatever it begins with."""
        cell = self._cell(place)
        for child in list(cell):
            cell.remove(child)
        self.formulas.pop(place, None)
        self._write(place, value)

    def store(self, values: Mapping[Place, Cell]) -> None:
        """Stores computed values beside their formulas."""
        for place, value in values.items():
            cell = self._cell(place)
            for child in (*cell.findall(f"{MAIN}v"), *cell.findall(f"{MAIN}is")):
                cell.remove(child)
            self._write(place, value, computed=True)

    def freeze(self) -> None:
        """Leaves only the values of the formulas, so that no program recalculates them."""
        for place in list(self.formulas):
            self.enter(place, self.values.get(place))

    def to_bytes(self) -> bytes:
        for sheet in self._changed:
            self.package.put(*self._sheets[sheet])
        return self.package.to_bytes()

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
        for item in root.iterfind(f"{MAIN}definedNames/{MAIN}definedName"):
            name, scope = item.get("name", ""), item.get("localSheetId")
            self.names[titles[int(scope)] if scope else None, name.lower()] = name, item.text or ""

    def _read_sheet(self, sheet: str, strings: list[str]) -> None:
        shared: dict[str, tuple[Place, str]] = {}
        place = Place(sheet, 0, 0)
        for row in self._sheets[sheet][1].iterfind(f"{MAIN}sheetData/{MAIN}row"):
            place = Place(sheet, int(row.get("r", place.row + 1)), 0)
            row.set("r", str(place.row))
            self._rows[sheet, place.row] = row
            for cell in row.iterfind(f"{MAIN}c"):
                area = parse_area(cell.get("r", ""), sheet)
                place = area.first if area else place._replace(column=place.column + 1)
                if not area:
                    cell.set("r", place.local)
                self._cells[place] = cell
                if len(cell):
                    if (value := _value(cell, strings)) is not None:
                        self.values[place] = value
                    if (formula := cell.find(f"{MAIN}f")) is not None:
                        self._read_formula(place, formula, shared)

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
            self.formulas[place] = Formula(text, area)

    def _cell(self, place: Place) -> Element:
        """The cell's element, made in its proper place among its neighbours if the sheet lacks it."""
        if place not in self._cells:
            row = self._row(place.sheet, place.row)
            row.attrib.pop("spans", "")
            areas = [parse_area(cell.get("r", ""), place.sheet) for cell in row]
            self._cells[place] = row.makeelement(f"{MAIN}c", {"r": place.local})
            row.insert(sum(area.left < place.column for area in areas if area), self._cells[place])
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

    def _write(self, place: Place, value: Cell, *, computed: bool = False) -> None:
        cell = self._cells[place]
        cell.attrib.pop("t", "")
        self._changed.add(place.sheet)
        self.values[place] = value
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
    runs = (*item.iterfind(f"{MAIN}t"), *item.iterfind(f"{MAIN}r/{MAIN}t"))
    return _unescaped("".join(run.text or "" for run in runs))


def _value(cell: Element, strings: list[str]) -> Cell:
    kind, text = cell.get("t", "n"), cell.findtext(f"{MAIN}v")
    if kind == "inlineStr":
        return "".join(map(_text, cell.iterfind(f"{MAIN}is")))
    if kind in ("str", "d"):
        return _unescaped(text or "")
    if not text:
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "e":
        return _ERRORS.get(text, CellError.VALUE)
    return text in ("1", "true") if kind == "b" else float(text)
