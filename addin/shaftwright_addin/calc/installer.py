"""Installs, removes and examines the functions in a LibreOffice profile: a Basic module, and the relay."""

import ast
import io
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape, unescape

from shaftwright.errors import InputError
from shaftwright.files.access import write_atomically
from shaftwright.sheet.registry import functions
from shaftwright.workbook import libreoffice
from shaftwright_addin.findings import PROBE, PYTHON_FLAGS, Finding, import_finding, is_probe_value

# Cells find functions only in the library Standard.
_LIBRARY = Path("user/basic/Standard")
_LISTING, _MODULE = _LIBRARY / "script.xlb", _LIBRARY / "Shaftwright.xba"
_RELAY = Path("user/Scripts/python/shaftwright_relay.py")

_ENTRY = b' <library:element library:name="Shaftwright"/>\n'
_LISTED = re.compile(rb' ?<library:element library:name="Shaftwright" ?/>(\r?\n)?')
_OURS = b"Function ShaftwrightCall("
_SETTINGS = "SETTINGS: dict[str, Any] = "
_AGAIN = 'Close LibreOffice, and run "shaftwright install calc".'


def install(folder: Path | None) -> str:
    profile = _profile(folder)
    if not (profile / _LISTING).is_file():
        libreoffice.run(profile, "--terminate_after_init")
    if not (profile / _LISTING).is_file():
        raise InputError(f"{profile}: LibreOffice made no profile here. Start it once, or name its profile with --to.")
    if (profile / _MODULE).exists() and _OURS not in (profile / _MODULE).read_bytes():
        raise InputError(f"{profile / _MODULE}: is a module of your own. Rename it in LibreOffice first.")
    made = _made_folders(profile) + [parent.as_posix() for parent in _RELAY.parents if not (profile / parent).exists()]
    (profile / _RELAY).parent.mkdir(parents=True, exist_ok=True)
    write_atomically(profile / _RELAY, _relay(made).encode())
    write_atomically(profile / _MODULE, _module().encode())
    listing = (profile / _LISTING).read_bytes()
    if not _LISTED.search(listing):
        listing = re.sub(rb"(<library:library\b[^>]*)/>", rb"\1>\n</library:library>", listing)
        write_atomically(profile / _LISTING, listing.replace(b"</library:library>", _ENTRY + b"</library:library>"))
    return (
        f"Installed in {profile}, for {sys.executable}.\n"
        'Restart LibreOffice. "shaftwright doctor" confirms that it works.'
    )


def uninstall(folder: Path | None) -> str:
    profile = _profile(folder)
    if not is_installed(folder):
        return "The LibreOffice functions are not installed."
    made = _made_folders(profile)
    if not (profile / _MODULE).exists() or _OURS in (profile / _MODULE).read_bytes():
        if (profile / _LISTING).is_file():
            write_atomically(profile / _LISTING, _LISTED.sub(b"", (profile / _LISTING).read_bytes()))
        (profile / _MODULE).unlink(missing_ok=True)
    (profile / _RELAY).unlink(missing_ok=True)
    for parent in _RELAY.parents:
        if parent.as_posix() in made and not any((profile / parent).iterdir()):
            (profile / parent).rmdir()
    return f"Removed the functions from {profile}."


def is_installed(folder: Path | None) -> bool:
    profile = _profile(folder)
    return (profile / _RELAY).is_file() or _OURS in _content(profile / _MODULE)


def examine(folder: Path | None) -> Iterator[Finding]:
    profile = _profile(folder)
    yield Finding(
        f"Calc: the files in {profile} were made for this Python and these functions",
        _content(profile / _RELAY).decode(errors="replace") == _relay(_made_folders(profile))
        and _code(profile / _MODULE).split() == _basic().split()
        and bool(_LISTED.search(_content(profile / _LISTING))),
        _AGAIN,
    )
    clashes = [
        f"{name} in {path.stem}"
        for path in sorted((profile / _LIBRARY).glob("*.xba"))
        for name in re.findall(r"(?im)^\s*(?:public |private )?(?:function|sub) +(\w+)", _code(path))
        if path.name != _MODULE.name and name.upper() in functions()
    ]
    yield Finding("Calc: no macro of yours has the name of a function", not clashes, f"Rename {', '.join(clashes)}.")
    yield import_finding(f"{__package__}.worker")
    yield Finding("Calc: LibreOffice is installed", libreoffice.find_soffice() is not None, libreoffice.NOT_FOUND)
    yield _live_finding(profile)


def _live_finding(profile: Path) -> Finding:
    """In a copy of the profile's macros and settings, so that LibreOffice may stay open."""
    import openpyxl

    claim = f"Calc: LibreOffice computes ={PROBE} in an .xlsx file"
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.worksheets[0]["A1"] = f"={PROBE}"
    book.save(buffer)
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as copy:
            for part in ("user/basic", "user/Scripts"):
                shutil.copytree(profile / part, Path(copy, part))
            if (settings := profile / "user/registrymodifications.xcu").is_file():
                shutil.copy(settings, Path(copy, "user"))
            saved = libreoffice.convert(buffer.getvalue(), ".xlsx", "xlsx", Path(copy))
    except InputError as fault:
        return Finding(claim, False, str(fault))
    value = openpyxl.load_workbook(io.BytesIO(saved), data_only=True).worksheets[0]["A1"].value
    advice = (
        f"It gave {value}. LibreOffice needs its Python support: on Debian and Ubuntu, the packages python3-uno and "
        "libreoffice-script-provider-python. One from Flatpak or Snap cannot start this Python."
    )
    return Finding(claim, is_probe_value(value), advice)


def _profile(folder: Path | None) -> Path:
    """LibreOffice shows the folder "user" inside its profile, so that is taken too."""
    if folder is not None:
        return folder.parent if folder.name == "user" and (folder / "basic").is_dir() else folder
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def _basic() -> str:
    wrappers = (
        f'\nFunction {name}(ParamArray Given())\n    {name} = ShaftwrightCall("{name}", Given)\nEnd Function\n'
        for name in functions()
    )
    return Path(__file__).with_name("module.bas").read_text(encoding="ascii") + "".join(wrappers)


def _module() -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "module.dtd">\n'
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Shaftwright" '
        f'script:language="StarBasic">{escape(_basic())}</script:module>\n'
    )


def _relay(made: list[str]) -> str:
    command = [sys.executable, *PYTHON_FLAGS, "-m", f"{__package__}.worker"]
    source = Path(__file__).with_name("relay.py").read_text(encoding="ascii")
    return source.replace(_SETTINGS + "{}", _SETTINGS + ascii({"command": command, "folder": sys.prefix, "made": made}))


def _made_folders(profile: Path) -> list[str]:
    found = re.search(
        rf"(?m)^{re.escape(_SETTINGS)}.*'made': (\[[\w/', ]*\])", _content(profile / _RELAY).decode("latin-1")
    )
    return ast.literal_eval(found[1]) if found else []


def _code(module: Path) -> str:
    code = re.sub(r"(?s)^.*<script:module[^>]*>|</script:module>.*", "", _content(module).decode(errors="replace"))
    return unescape(code, {"&quot;": '"', "&apos;": "'"})


def _content(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() else b""
