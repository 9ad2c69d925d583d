"""Shaftwright's relay: passes each call from LibreOffice Basic to a worker in Shaftwright's own interpreter.

It is copied into the user's profile and runs in LibreOffice's Python, so it uses only the standard library of 3.8.
"""

from __future__ import annotations

import contextlib
import json
import os
import struct
import subprocess
import threading
from typing import Any

# The installer fills these in: how to start the worker, where, and the folders that it made for this file.
SETTINGS: dict[str, Any] = {}

# Calc's error values are NaNs that carry its number for the error.
_ERROR_NUMBERS = {"#VALUE!": 519, "#NUM!": 503, "#N/A": 0x7FFF, "#NULL!": 521}
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)

_lock = threading.Lock()
_worker: Any = None


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    """Gives #NULL! if the worker cannot start, or dies during the call. The next call starts another."""
    global _worker
    with _lock:
        try:
            if _worker is None or _worker.poll() is not None:
                _worker = _start()
            _worker.stdin.write(json.dumps([name, arguments]).encode() + b"\n")
            _worker.stdin.flush()
            return _for_calc(json.loads(_worker.stdout.readline()))
        except (OSError, ValueError):
            if _worker is not None:
                with contextlib.suppress(OSError):
                    _worker.kill()
            _worker = None
            return _for_calc({"error": "#NULL!"})


def _start() -> subprocess.Popen[bytes]:
    """LibreOffice sets variables for its own Python, which would mislead another."""
    return subprocess.Popen(
        SETTINGS["command"],
        cwd=SETTINGS["folder"],
        env={name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "__PYVENV"))},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=_NO_WINDOW,
    )


def _for_calc(value: Any) -> Any:
    if isinstance(value, dict):
        number = _ERROR_NUMBERS.get(value["error"], _ERROR_NUMBERS["#VALUE!"])
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8_0000_0000_0000 | number))[0]
    return tuple(map(_for_calc, value)) if isinstance(value, list) else value


g_exportedScripts = ()  # LibreOffice's name: nothing here is for its list of macros
