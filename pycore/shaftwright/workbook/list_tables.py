"""References into what Excel calls tables, such as Loads[Force] or Loads[[#This Row],[x]]."""

import re

from shaftwright.files.addresses import Area, Place
from shaftwright.files.book import Book

_PART = re.compile(r"\[((?:'.|[^\[\]'])*)\]")


def table_area(word: str, book: Book, origin: Place) -> Area | None:
    """None if the word names no table, or no such part of one."""
    name, bracket, rest = word.partition("[")
    table = book.tables.get(name.rpartition("!")[2].lower())
    if table is None:
        return None
    parts = [part.strip().lower() for part in _PART.findall(rest[:-1] if rest.lstrip()[:1] == "[" else bracket + rest)]
    whole, headings = table.area, [heading.strip().lower() for heading in table.columns]
    top, bottom = whole.top + table.header_rows, whole.bottom - table.total_rows
    spans = {
        "#all": range(whole.top, whole.bottom + 1),
        "#data": range(top, bottom + 1),
        "#headers": range(whole.top, top),
        "#totals": range(bottom + 1, whole.bottom + 1),
        "#this row": range(max(top, origin.row), min(bottom, origin.row) + 1),
    }
    rows = [row for part in [part for part in parts if part in spans] or ["#data"] for row in spans[part]]
    named = [re.sub("'(.)", r"\1", part) for part in parts if part and part not in spans] or headings
    if not rows or not set(named) <= set(headings):
        return None
    columns = [whole.left + headings.index(heading) for heading in named]
    return Area(whole.sheet, min(rows), min(columns), max(rows), max(columns))
