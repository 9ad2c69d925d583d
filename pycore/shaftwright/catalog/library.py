"""Which catalogs are in force: the built-in ones, a user's own files, and a range given in their place."""

import os
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, lru_cache, wraps
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from shaftwright.bundled import CATALOGS
from shaftwright.catalog import reader
from shaftwright.catalog.reader import BUILT_IN, CatalogError, R, Record
from shaftwright.cells import Cell, Grid
from shaftwright.files.tables import SUFFIXES, Sheet, range_sheet, read_sheets

VARIABLE = "SHAFTWRIGHT_CATALOGS"
RANGE = "a range of the workbook"
_ALONE = ".only"  # in a file's name, before the suffix: the built-in rows are left out

# The families that a user can add to: each one's module and record. Its files' names begin with its own.
FAMILIES = {
    "steels": ("steels", "SteelRow"),
    "bearings": ("bearings", "Bearing"),
    "rings": ("rings", "Ring"),
    "seals": ("seals", "Seal"),
    "threads": ("threads", "ThreadRow"),
    "keys_metric": ("keys", "KeyRow"),
    "keys_inch": ("keys", "KeyRow"),
}


class Stamp(NamedTuple):
    path: Path
    changed: int
    size: int


@dataclass
class Library:
    """`given` holds the rows of a range, by family. `memory` holds all that was derived from these catalogs."""

    files: tuple[Stamp, ...]
    given: dict[str, list[Any]] = field(default_factory=dict)
    memory: dict[Hashable, Any] = field(default_factory=dict)


_chosen: ContextVar[str | None] = ContextVar("chosen", default=None)
_active: ContextVar[list[Library] | None] = ContextVar("active", default=None)
_F = TypeVar("_F", bound=Callable[..., Any])


@cache
def user_folder() -> str:
    return str(Path.home() / ".shaftwright" / "catalogs")


def setting() -> str | None:
    """The files and folders that were named, joined as in PATH. None stands for the user's folder."""
    chosen = _chosen.get()
    return os.environ.get(VARIABLE) if chosen is None else chosen


@contextmanager
def using(paths: str | None) -> Iterator[None]:
    """Puts a setting before the variable's."""
    token = _chosen.set(setting() if paths is None else paths)
    try:
        stamps()
        yield
    finally:
        _chosen.reset(token)


def run_with(grid: Grid | None, work: Callable[[], Any]) -> Any:
    """Holds the catalogs fixed for the work, as they are when it first needs one. A range replaces its family."""
    token = _active.set([_library(stamps(), tuple(map(tuple, grid)))] if grid else [])
    try:
        return work()
    finally:
        _active.reset(token)


def remembered(function: _F) -> _F:
    """Like functools.cache, for as long as the catalogs stay the same."""

    @wraps(function)
    def wrapper(*arguments: Hashable) -> Any:
        memory, key = _current().memory, (function, arguments)
        if key not in memory:
            memory[key] = function(*arguments)
        return memory[key]

    return wrapper  # type: ignore[return-value]


def built_in(record: type[R], *names: str) -> tuple[R, ...]:
    return tuple(row for name in names for row in reader.read(record, CATALOGS / f"{name}.csv", f"{BUILT_IN} {name}"))


def built_in_names(family: str) -> list[str]:
    return sorted(path.stem for path in CATALOGS.glob("*.csv") if f"{path.stem}_".startswith(f"{family}_"))


def own_files(family: str) -> list[Path]:
    return [stamp.path for stamp in _current().files if _family_of(stamp) == family]


def load(record: type[R], family: str) -> tuple[R, ...]:
    """A family's rows. A user's own come first, and take the place of built-in ones for the same part."""
    if family in _current().given:
        return tuple(_current().given[family])
    paths, parts = own_files(family), dict[Hashable, str]()
    own = [(path, row) for path in paths for row in reader.read(record, path, path.name)]
    for path, row in own:
        if parts.setdefault(row.part, str(path)) != str(path):
            raise CatalogError(f"{path}: {row.identity} is in {parts[row.part]} too. Keep one of them.")
    is_alone = any(path.stem.lower().endswith(_ALONE) for path in paths)
    others = () if is_alone else built_in(record, *built_in_names(family))
    return (*(row for _, row in own), *(row for row in others if not parts or row.part not in parts))


def _current() -> Library:
    held = _active.get()
    if held is None:
        return _library(stamps(), None)
    if not held:
        held.append(_library(stamps(), None))
    return held[0]


def stamps() -> tuple[Stamp, ...]:
    named = setting()
    if named == "" or (named is None and not os.access(user_folder(), os.F_OK)):
        return ()
    found = []
    for place in map(Path, filter(None, (named or user_folder()).split(os.pathsep))):
        try:
            for path in sorted(filter(_is_catalog, place.iterdir())) if place.is_dir() else [place]:
                status = path.stat()
                found.append(Stamp(path, status.st_mtime_ns, status.st_size))
        except OSError as fault:
            raise CatalogError(f"{place}: is named for catalogs, but cannot be read ({fault.strerror}).") from None
    return tuple(found)


def _is_catalog(path: Path) -> bool:
    """Not a note, or the lock of a file that is open in a spreadsheet."""
    return path.suffix.lower() in SUFFIXES and path.suffix.lower() != ".txt" and not path.name.startswith((".", "~"))


@lru_cache(maxsize=16)
def _library(files: tuple[Stamp, ...], cells: tuple[tuple[Cell, ...], ...] | None) -> Library:
    if cells is None:
        return Library(files)
    sheet = range_sheet("catalog", [list(row) for row in cells])
    families = _families_by_header([sheet], "catalog")
    return Library(files, {name: reader.records(record_of(name), [sheet], "catalog", RANGE) for name in families})


def record_of(family: str) -> type[Record]:
    module, name = FAMILIES[family]
    return getattr(import_module(f"shaftwright.catalog.{module}"), name)


@lru_cache(maxsize=256)
def _family_of(stamp: Stamp) -> str:
    """By the file's name, or else by its columns."""
    path = stamp.path
    if named := next((family for family in FAMILIES if path.name.lower().startswith(family)), None):
        return named
    sheets = read_sheets(path, lambda title: any(reader.column_of(record_of(family), title) for family in FAMILIES))
    family, *others = _families_by_header(sheets, str(path))
    if others:
        raise CatalogError(f"{path}: its name must begin with {' or '.join((family, *others))}.")
    return family


def _families_by_header(sheets: Sequence[Sheet], source: str) -> list[str]:
    """Those that know the most of its headings."""
    scores = dict.fromkeys(FAMILIES, 0)
    for family in FAMILIES:
        record = record_of(family)
        for table in filter(None, (reader.table_of(record, sheet) for sheet in sheets)):
            known = sum(reader.column_of(record, heading.title) is not None for heading in table.headings)
            scores[family] = max(scores[family], known - len(reader.missing_columns(record, table)))
    if not (best := max(scores.values())):
        raise CatalogError(
            f'{source}: its header is not that of any catalog ({", ".join(FAMILIES)}). "shaftwright catalog steels" '
            "writes one to start from."
        )
    return [family for family, score in scores.items() if score == best]
