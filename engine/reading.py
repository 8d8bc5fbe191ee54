"""The one place where bytes become text, and go back to the same bytes."""

import codecs
import os
import stat
from pathlib import Path
from typing import NamedTuple

from . import limits
from .errors import InputError, LimitError

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Decoded(NamedTuple):
    """A file's text, with its own line ends, and how it was stored."""

    text: str
    encoding: str
    mark: bytes

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.encoding)


def detect(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark and the encoding that the start of a file shows."""
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return mark, encoding
    head = data[:256]
    for zeros, others, encoding in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        if zeros and zeros.count(0) > 0.7 * len(zeros) and others.count(0) < 0.1 * len(others):
            return b"", encoding
    return b"", "utf-8"


def decode(data: bytes) -> Decoded:
    mark, encoding = detect(data)
    body = data[len(mark) :]
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(_why_not_text(body, encoding, error)) from None
    if "\0" in text:
        raise InputError("this is a binary file, not text")
    return Decoded(text, encoding, mark)


def _why_not_text(body: bytes, encoding: str, error: UnicodeDecodeError) -> str:
    if encoding != "utf-8":
        return f"the file starts as {encoding.upper()} but is damaged or cut off at byte {error.start}"
    if b"\0" in body:
        return "this is a binary file, not text"
    line = len((body[: error.start] + b".").splitlines())
    if error.reason == "unexpected end of data" and body[error.start] < 0xE0 and not body[: error.start].isascii():
        return f"the file is cut off in the middle of a character, on line {line}"
    byte = body[error.start : error.start + 1]
    return (
        f"line {line} is not UTF-8: byte 0x{byte.hex()} suggests a legacy code page, such as Windows-1252"
        f" (where it is `{byte.decode('cp1252', errors='replace')}`); save the file as UTF-8"
    )


def read(path: str | os.PathLike[str]) -> Decoded:
    """Raises an `InputError` that names the cause, but not the file."""
    try:
        if not stat.S_ISREG(mode := os.stat(path).st_mode) and not stat.S_ISFIFO(mode):
            raise InputError("this is a folder, not a file" if stat.S_ISDIR(mode) else "this is not a regular file")
        with open(path, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(str(getattr(error, "strerror", None) or error).lower()) from None
    check_size(len(data))
    return decode(data)


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file that the job cannot do without; an error names the file."""
    try:
        return read(path).text
    except InputError as error:
        raise type(error)(f"{Path(path)}: {error}") from None


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(f"the source is larger than the limit of {limits.FILE_BYTES:,} bytes")


def unify_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
