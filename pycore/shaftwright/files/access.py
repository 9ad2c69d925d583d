"""Reads files with a plain message for each failure, and writes them whole or not at all."""

import json
import locale
import os
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from shaftwright.errors import InputError

MOST_FILE_BYTES = 100_000_000


def write_atomically(path: Path, data: bytes) -> None:
    with replacing(path) as file:
        file.write(data)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of the old one once it is whole. A failure or an interruption leaves the old one."""
    target = path.resolve()
    temporary = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        try:
            with temporary.open("xb") as file:
                yield file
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


def spare_inputs(output: Path, inputs: Iterable[Path]) -> None:
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError(f"{output}: is one of the inputs, and would be replaced. Name another output.")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_FILE_BYTES + 1)
    except OSError as fault:
        raise InputError(f"{path}: cannot be read ({fault.strerror}).") from None
    if len(data) > MOST_FILE_BYTES:
        raise InputError(f"{path}: is larger than {MOST_FILE_BYTES // 10**6} MB.")
    return data


def decoded(path: Path, data: bytes) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or a Windows code page, with plain line ends."""
    try:
        text = data.decode(json.detect_encoding(data))  # by a mark, or by where the zero bytes are
    except UnicodeDecodeError as fault:
        text = _from_code_page(data)
        if not text:
            line = data.count(b"\n", 0, fault.start) + 1
            raise InputError(
                f"{path}, line {line}: the text's encoding is not known. Save the file as UTF-8."
            ) from None
    if "\0" in text:
        raise InputError(f"{path}: is not a text file.")
    return re.sub(r"\r\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a")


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
