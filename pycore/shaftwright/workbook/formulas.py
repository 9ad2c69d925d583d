"""Prepares a formula for the engine: resolves its names, and finds what it refers to and what it calls."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from shaftwright.files.addresses import Area, Place, quoted_sheet
from shaftwright.files.book import Book
from shaftwright.sheet.registry import functions
from shaftwright.workbook.list_tables import table_area

# How Excel and LibreOffice save a call into an add-in, or to a function that they don't know.
_ADD_IN_PREFIX = re.compile(r"^(?:\[\d+\]!|'[^']*\.xla[m]?'!|[\w.]+\.xla[m]?!|_xludf\.|_xll\.)+", re.IGNORECASE)
_TOKEN = re.compile(
    r"""(?![(),*/+=<>&^-])(?:                           # only to pass over these sooner
        (?P<text>"(?:[^"]++|"")*+")
      | (?P<error>(?:(?:'(?:[^']|'')+'|\w++)!)?\#(?:N/A|NAME\?|[A-Z/0]+!))
      | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?![\w:!.$]))
      | (?P<word>(?:
            '(?:[^']|'')+'                              # a sheet's name
          | \[(?:'.|[^\[\]']|\[(?:'.|[^\]'])*\])*\]     # another file, or a table's column
          | [\w.$\\!]+
          | (?<=\d)\#                                   # all that a formula spills
          | :(?=\$?[A-Za-z]{0,3}\$?\d*(?![\w(!.]))      # the colon of a plain range
        )+)(?P<call>\()?
    )""",
    re.VERBOSE,
)
_PUNCTUATION = re.compile(r""""[^"]*"|'[^']*'|[(){}\[\],]""")
_SPILL = re.compile(r"(?:_xlfn\.)?ANCHORARRAY\(([^()]+)\)")
_TRUTHS = ("TRUE", "FALSE")
_DEEPEST_NAME, _MOST_PIECES = 20, 50_000


class UncomputableError(ValueError):
    """A formula that the engine cannot be trusted with. The message names what is in the way."""


@dataclass
class Prepared:
    """`calls` maps the place of each function's opening in `pieces` to its name, so that the engine can swap it.

    `has_arrays` is whether any operand has several cells.
    """

    pieces: list[str] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    calls: dict[int, str] = field(default_factory=dict)
    has_arrays: bool = False


class Preparer:
    """For the formulas of one workbook, or of none."""

    def __init__(self, book: Book | None) -> None:
        self.book = book
        self._operands: dict[tuple[str, str], Prepared] = {}

    def prepare(self, text: str, origin: Place) -> Prepared:
        prepared = Prepared()
        self._scan(_SPILL.sub(r"\1#", text) if "ANCHORARRAY" in text else text, origin, prepared, 0)
        return prepared

    def _scan(self, text: str, origin: Place, prepared: Prepared, depth: int) -> None:
        pieces, position = prepared.pieces, 0
        for token in _TOKEN.finditer(text):
            kind, word = token.lastgroup, token["word"]
            pieces.append(between := text[position : token.start()])
            prepared.has_arrays |= "{" in between
            position = token.end()
            if kind == "call":
                name = prepared.calls[len(pieces)] = _function_name(word)
                pieces.append(f"{name}(")
            elif kind == "word" and word not in _TRUTHS:
                operand = self._operands.get((word, origin.sheet)) or self._operand(word, origin, depth)
                for place, name in operand.calls.items():
                    prepared.calls[len(pieces) + place] = name
                pieces += operand.pieces
                prepared.areas += operand.areas
                prepared.has_arrays |= operand.has_arrays
            else:
                pieces.append(token[0][token[0].index("#") :] if kind == "error" else token[0])
        pieces.append(text[position:])

    def _operand(self, word: str, origin: Place, depth: int) -> Prepared:
        book = self.book
        if word.upper() in _TRUTHS or word.startswith("_xlpm."):  # the second is a name made by LET
            return Prepared([word.replace("_xlpm.", "local_")])
        if book is None:
            raise UncomputableError(f'{word} is not known here. Text needs double quotes, as in "{word}"')
        if area := book.area(word, origin.sheet):
            found = Prepared([f"{quoted_sheet(area.sheet)}!{word.rpartition('!')[2]}"], [area], {}, not area.is_cell)
        elif area := table_area(word, book, origin) or _spilled(word, book, origin):
            return Prepared([str(area)], [area], {}, not area.is_cell)
        elif "[" in word:
            raise UncomputableError(f"{word} refers to another file, which is not followed, or to no part of a table")
        else:
            found = self._name(word, book, origin, depth)
        self._operands[word, origin.sheet] = found
        return found

    def _name(self, word: str, book: Book, origin: Place, depth: int) -> Prepared:
        scope, _, name = word.rpartition("!")
        defined = book.names.get((scope.strip("'") or origin.sheet, name.lower())) or book.names.get(
            (None, name.lower())
        )
        if defined is None or depth > _DEEPEST_NAME:
            raise UncomputableError(f"{word} is not a cell or a defined name")
        definition = _SPILL.sub(r"\1#", defined[1])
        words = (token["word"] for token in _TOKEN.finditer(definition) if token.lastgroup == "word")
        if any(_is_relative(other, book) for other in words):
            raise UncomputableError(f"the name {word} has a relative reference")
        found = Prepared()
        self._scan(definition if book.area(definition, origin.sheet) else f"({definition})", origin, found, depth + 1)
        if len(found.pieces) > _MOST_PIECES:
            raise UncomputableError(f"the name {word} stands for too long a formula")
        return found


def calls_in(text: str) -> list[tuple[str, list[str]]]:
    """Each call of one of our functions, from the left, with the text of its arguments."""
    found = []
    for token in _TOKEN.finditer(text):
        if token["call"] and (name := _ADD_IN_PREFIX.sub("", token["word"]).upper()) in functions():
            found.append((name, _arguments(text, token.end())))
    return found


def _arguments(text: str, start: int) -> list[str]:
    arguments, depth = [], 0
    for mark in _PUNCTUATION.finditer(text, start):
        if depth == 0 and mark[0] in ",)":
            arguments.append(text[start : mark.start()].strip())
            start = mark.end()
            if mark[0] == ")":
                break
        depth += (mark[0] in "({[") - (mark[0] in ")}]")
    return [] if arguments == [""] else arguments


@lru_cache(maxsize=1024)
def _function_name(word: str) -> str:
    ours = _ADD_IN_PREFIX.sub("", word).upper()
    return ours if ours in functions() else re.sub(r"^(_XLFN\.|_XLWS\.)+", "", word.upper())


def _spilled(word: str, book: Book, origin: Place) -> Area | None:
    """The range of the formula in A1, for A1#."""
    anchor = book.area(word[:-1], origin.sheet) if word.endswith("#") else None
    formula = book.formulas.get(anchor.first) if anchor else None
    return formula.area if formula else None


def _is_relative(word: str, book: Book) -> bool:
    return "#this row" in word.lower() or (
        book.area(word, book.sheets[0]) is not None
        and bool(re.search(r"(?<![$A-Z])[A-Z]|(?<![$\d])\d", word.rpartition("!")[2].upper()))
    )
