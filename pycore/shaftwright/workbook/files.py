"""Reads files with a plain message for each failure, and writes them whole or not at all."""

import codecs
import os
import shutil
import uuid
from pathlib import Path

from shaftwright.errors import InputError


def write_atomically(path: Path, data: bytes) -> None:
    """A failure or an interruption leaves the old file as it was."""
    target = path.resolve()
    temporary = target.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as fault:
        advice = " Is it open in another program?" if isinstance(fault, PermissionError) else ""
        raise InputError(f"{path}: cannot be written ({fault.strerror}).{advice}") from None


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as fault:
        raise InputError(f"{path}: cannot be read ({fault.strerror}).") from None


def decoded(path: Path) -> str:
    """Text in UTF-8, or in UTF-16 with its mark. Anything else is taken as Windows' western code page."""
    data = read_bytes(path)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
