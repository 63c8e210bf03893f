"""A file's text, whatever editor saved it."""

import codecs
import re
from pathlib import Path

from rcreport.problems import InputError, Place, Problem

LARGEST_FILE = 50 * 2**20
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


def refuse(place: Place, message: str) -> InputError:
    return InputError([Problem(place, message)])


def read_bytes(path: Path, largest: int = LARGEST_FILE) -> bytes:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except OSError as error:
        raise refuse(place, f"cannot be read ({error.strerror}); check the path") from None
    if len(data) > largest:
        raise refuse(place, f"is larger than the limit of {largest:,} bytes; shorten or split it")
    return data


def decode(data: bytes, name: str) -> str:
    text = re.sub("\r{1,2}\n|\r", "\n", _characters(data, name)).rstrip("\x1a")
    if found := CONTROL.search(text):
        place = Place(name, text.count("\n", 0, found.start()) + 1)
        code = f"U+{ord(found[0]):04X}"
        raise refuse(place, f"holds the control character {code}; save it as plain UTF-8 text")
    return text


def _characters(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:2].count(0) == 1:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    # Western text has a letter beyond ASCII here and there; other scripts have runs of them,
    # and nothing says which of those code pages is meant.
    mixed = re.search(b"[\xc2\xc3\xce][\x80-\xbf]", data)
    if (
        encoding == "utf-8"
        and not mixed
        and not re.search(b"[\xc0-\xff]{3}|[\x80-\xff]{4}|(?:[\x81-\x90].){3}", data)
    ):
        try:
            return data.decode("cp1252")
        except UnicodeDecodeError:
            pass
    raise refuse(Place(name, line), "is in a code page that cannot be told; save it as UTF-8")
