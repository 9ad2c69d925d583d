"""Builds a template's workbook from a layout that names cells and never counts rows.

Formulas are written without the leading = and refer to cells by name. In a table, `name[]` is that column's cell in
the same row, `name[-1]` the one above, `name[:]` all above, and `name[3]` its fourth. Where results stand side by
side, `@name` is this column's cell in a formula, and the whole row in a call.
"""

from shaftwright.workbook.builder.calls import Call, call, kept, text
from shaftwright.workbook.builder.charts import Series
from shaftwright.workbook.builder.checks import Check
from shaftwright.workbook.builder.drawings import Drawing
from shaftwright.workbook.builder.entries import Entry
from shaftwright.workbook.builder.layout import Layout
from shaftwright.workbook.builder.page import Page
from shaftwright.workbook.builder.rows import Rows
from shaftwright.workbook.builder.tables import Column, Grid

__all__ = [
    "Call",
    "Check",
    "Column",
    "Drawing",
    "Entry",
    "Grid",
    "Layout",
    "Page",
    "Rows",
    "Series",
    "call",
    "kept",
    "text",
]
