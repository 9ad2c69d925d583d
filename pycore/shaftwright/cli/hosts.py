"""shaftwright install, uninstall and doctor"""

from argparse import Namespace
from pathlib import Path

from shaftwright.cli import FAILED, OK
from shaftwright.cli.output import say
from shaftwright.errors import InputError
from shaftwright_addin.calc import installer as calc
from shaftwright_addin.excel import installer as excel
from shaftwright_addin.findings import Finding, core_finding

_HOSTS = {"excel": excel, "calc": calc}


def run(arguments: Namespace) -> int:
    folder = Path(arguments.to).expanduser() if arguments.to else None
    names = [arguments.host] if arguments.host else list(_HOSTS)
    if arguments.command == "doctor":
        return _doctor(names, folder)
    try:
        for name in names:
            say(getattr(_HOSTS[name], arguments.command)(folder))
    except OSError as fault:
        raise InputError(f"{fault.filename}: {fault.strerror}. Close the spreadsheet program, and try again.") from None
    return OK


def _doctor(names: list[str], folder: Path | None) -> int:
    """Of several hosts, those that have the functions are examined."""
    healthy = _show(core_finding())
    installed = [name for name in names if _HOSTS[name].is_installed(folder)]
    if not installed:
        advice = " or ".join(f'"shaftwright install {name}"' for name in names)
        healthy = _show(Finding("The functions are installed in a spreadsheet program", False, f"Run {advice}."))
    for name in installed:
        # Each link of the chain needs those before it, so the first failure ends the examination.
        healthy &= all(map(_show, _HOSTS[name].examine(folder)))
    return OK if healthy else FAILED


def _show(finding: Finding) -> bool:
    say(f"ok    {finding.claim}" if finding.holds else f"FAIL  {finding.claim}\n      {finding.advice}")
    return finding.holds
