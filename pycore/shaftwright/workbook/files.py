"""Reads files with a plain message for each failure, and writes them whole or not at all."""

import codecs
import locale
import os
import re
import shutil
import sys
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
    """Text in UTF-8, in UTF-16 with its mark, or in a Windows code page, with plain line ends."""
    data = read_bytes(path)
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError as fault:
        text = _from_code_page(data)
        if not text:
            line = data.count(b"\n", 0, fault.start) + 1
            raise InputError(
                f"{path}, line {line}: the text's encoding is not known. Save the file as UTF-8."
            ) from None
    return re.sub(r"\r\n?", "\n", text)


def _from_code_page(data: bytes) -> str:
    """Windows' own code page, or elsewhere the western one. Empty if the bytes don't read as that."""
    page = locale.getencoding() if sys.platform == "win32" else "cp1252"
    # Western text has accents one or two at a time, and none of UTF-8's pairs.
    if page == "cp1252" and re.search(rb"[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]", data):
        return ""
    try:
        return data.decode(page)
    except UnicodeDecodeError:
        return ""
