"""Prepares a formula for the engine: resolves its names, and finds what it refers to and what it calls."""

import re
from dataclasses import dataclass, field

from shaftwright.sheet.registry import functions
from shaftwright.workbook.addresses import Area, quoted_sheet
from shaftwright.workbook.book import Book

# How Excel and LibreOffice save a call into an add-in, or to a function that they don't know.
_ADD_IN_PREFIX = re.compile(r"^(?:\[\d+\]!|'[^']*\.xla[m]?'!|[\w.]+\.xla[m]?!|_xludf\.|_xll\.)+", re.IGNORECASE)
_TOKEN = re.compile(
    r"""(?P<text>"(?:[^"]|"")*")
      | (?P<error>(?:(?:'(?:[^']|'')+'|\w+)!)?\#(?:N/A|NAME\?|[A-Z/0]+!))
      | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?![\w:!.$]))
      | (?P<word>(?:
            '(?:[^']|'')+'                              # a sheet's name
          | \[(?:[^\[\]]|\[[^\]]*\])*\]                 # another file, or a table's column
          | [\w.$\\!]
          | :(?=\$?[A-Za-z]{0,3}\$?\d*(?![\w(!.]))      # the colon of a plain range
        )+)(?P<call>\()?
    """,
    re.VERBOSE,
)
_PUNCTUATION = re.compile(r""""[^"]*"|'[^']*'|[(){}\[\],]""")
_DEEPEST_NAME = 20


class UncomputableError(ValueError):
    """A formula that the engine cannot be trusted with. The message names what is in the way."""


@dataclass
class Prepared:
    """`has_arrays` is whether any operand has several cells."""

    pieces: list[str] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    calls: dict[int, str] = field(default_factory=dict)
    has_arrays: bool = False


def prepare(text: str, book: Book | None, sheet: str) -> Prepared:
    """`calls` maps the place of each function's opening in `pieces` to its name, so that the engine can swap it."""
    prepared = Prepared()
    _scan(text, book, sheet, prepared, 0)
    return prepared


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


def _scan(text: str, book: Book | None, sheet: str, prepared: Prepared, depth: int) -> None:
    position = 0
    for token in _TOKEN.finditer(text):
        between = text[position : token.start()]
        prepared.pieces.append(between)
        prepared.has_arrays |= "{" in between
        position = token.end()
        if token["call"]:
            name = _ADD_IN_PREFIX.sub("", token["word"]).upper()
            name = name if name in functions() else token["word"].upper()
            prepared.calls[len(prepared.pieces)] = name
            prepared.pieces.append(f"{name}(")
        elif token["word"] and token["word"].upper() not in ("TRUE", "FALSE"):
            _operand(token["word"], book, sheet, prepared, depth)
        else:
            prepared.pieces.append(token[0][token[0].index("#") :] if token["error"] else token[0])
    prepared.pieces.append(text[position:])


def _operand(word: str, book: Book | None, sheet: str, prepared: Prepared, depth: int) -> None:
    if book is None:
        raise UncomputableError(f'{word} is not known here. Text needs double quotes, as in "{word}"')
    if area := book.area(word, sheet):
        prepared.areas.append(area)
        prepared.has_arrays |= not area.is_cell
        prepared.pieces.append(f"{quoted_sheet(area.sheet)}!{word.rpartition('!')[2]}")
        return
    if "[" in word:
        raise UncomputableError(f"{word} refers to a table or to another file, which is not followed")
    scope, _, name = word.rpartition("!")
    defined = book.names.get((scope.strip("'") or sheet, name.lower())) or book.names.get((None, name.lower()))
    if defined is None or depth > _DEEPEST_NAME:
        raise UncomputableError(f"{word} is not a cell or a defined name")
    definition = defined[1]
    if any(
        token["word"] and not token["call"] and _is_relative(token["word"], book)
        for token in _TOKEN.finditer(definition)
    ):
        raise UncomputableError(f"the name {word} has a relative reference")
    is_plain = book.area(definition, sheet) is not None
    prepared.pieces.append("" if is_plain else "(")
    _scan(definition, book, sheet, prepared, depth + 1)
    prepared.pieces.append("" if is_plain else ")")


def _is_relative(word: str, book: Book) -> bool:
    return book.area(word, book.sheets[0]) is not None and bool(
        re.search(r"(?<![$A-Z])[A-Z]|(?<![$\d])\d", word.rpartition("!")[2].upper())
    )
