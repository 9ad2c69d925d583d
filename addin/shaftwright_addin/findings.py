"""What `doctor` reports, and the checks that all hosts share."""

import math
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

from shaftwright import __version__

# No PYTHON* variable, and no file in the folder of a workbook, has a say in what the hosts' Python imports.
PYTHON_FLAGS = ("-E", "-P", "-B")
REINSTALL = 'Install the package again with "python -m pip install --force-reinstall", as you first did.'

# 50 kW at 1500 rpm, in N·m.
PROBE = "DRIVE_TORQUE(50,1500)"
_PROBE_VALUE = 1000 / math.pi


class Finding(NamedTuple):
    claim: str
    holds: bool
    advice: str


def is_probe_value(value: Any) -> bool:
    return isinstance(value, float) and math.isclose(value, _PROBE_VALUE, rel_tol=1e-9)


def core_finding() -> Finding:
    claim = f"Shaftwright {__version__} computes a template, under {sys.executable}"
    try:
        from shaftwright import layouts, reporting

        return Finding(claim, reporting.report(next(iter(layouts.TEMPLATES))).passed, REINSTALL)
    except Exception as fault:  # whatever is broken, doctor must say so and go on
        return Finding(claim, False, f"It failed with {fault!r}. {REINSTALL}")


def import_finding(module: str) -> Finding:
    """Whether Python, started as a host starts it, finds the host's module."""
    line = [sys.executable, *PYTHON_FLAGS, "-c", f"import {module}"]
    done = subprocess.run(line, cwd=Path(sys.prefix), capture_output=True, text=True, errors="replace", check=False)
    cause = done.stderr.strip().rpartition("\n")[2]
    advice = f"It said: {cause}. PYTHONPATH is not used, and a conda environment is not activated. {REINSTALL}"
    return Finding("Python loads the functions when started on its own", done.returncode == 0, advice)
