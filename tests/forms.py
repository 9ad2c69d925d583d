"""One table, saved in each of the ways in which people save it."""

import csv
import io

import openpyxl


def _text(rows, separator=",", number=repr):
    buffer = io.StringIO()
    lines = ([number(cell) if isinstance(cell, int | float) else cell for cell in row] for row in rows)
    csv.writer(buffer, delimiter=separator).writerows(lines)
    return buffer.getvalue()


def _german(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


def _untidy(rows):
    spaced = [[None, row[0], None, *row[1:], None] for row in rows]
    return [["Getriebe für Größe 3"], ["Stand:", "21.12.2026"], [], spaced[0], [None] * 5, *spaced[1:], [], [" "]]


def _workbook(rows, number=lambda cell: cell):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Nothing to read here"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append([number(cell) if isinstance(cell, int | float) else cell for cell in row])
    book.save(buffer)
    return buffer.getvalue()


FORMS = {
    "clean.csv": lambda rows: _text(rows).encode(),
    "mark.csv": lambda rows: _text(rows).encode("utf-8-sig"),
    "unicode.txt": lambda rows: _text(rows, "\t").encode("utf-16"),
    "unmarked.tsv": lambda rows: _text(rows, "\t").encode("utf-16-le"),
    "german.csv": lambda rows: _text(_untidy(rows), ";", _german).encode("cp1252"),
    "quoted_commas.csv": lambda rows: _text(rows, ",", _german).encode(),
    "thousands.csv": lambda rows: _text(rows, ",", "{:,}".format).encode(),
    "spaces.csv": lambda rows: _text(rows, ";", lambda cell: _german(cell).replace(".", "\u202f")).encode(),
    "named_separator.csv": lambda rows: ("sep=;\r\n" + _text(rows, ";")).encode(),
    "capitals.csv": lambda rows: _text([[str(cell).upper() for cell in row] for row in rows]).encode(),
    "old_mac.csv": lambda rows: _text(rows).replace("\r\n", "\r").replace(",", " , ").encode(),
    "clean.xlsx": _workbook,
    "untidy.xlsx": lambda rows: _workbook(_untidy(rows)),
    "numbers_as_text.xlsx": lambda rows: _workbook(rows, _german),
}


def saved(folder, form, rows, prefix=""):
    (folder / f"{prefix}{form}").write_bytes(FORMS[form](rows))
    return folder / f"{prefix}{form}"
