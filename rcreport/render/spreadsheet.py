"""Tables for a spreadsheet and for the terminal, in which users' text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

Cell = str | float | None
RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)")


def _whole(cell: Cell) -> Cell:
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell


def _inert(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts like a formula."""
    cell = _whole(cell)
    return "'" + cell if isinstance(cell, str) and cell.lstrip()[:1] in tuple("=+-@") else cell


def to_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte-order mark, without which Excel garbles Ø and Arabic."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def aligned(rows: Sequence[Sequence[Cell]]) -> Iterator[str]:
    texts = [["" if cell is None else printable(str(_whole(cell))) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    for row in texts:
        yield "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()


def printable(text: str) -> str:
    """With nothing that a terminal would obey."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "\ufffd", text)


def file_stem(text: str, taken: set[str]) -> str:
    """A name that is safe on any system and not yet in `taken`, to which it is added."""
    stem = re.sub(r"[^\w-]+", "_", text).strip("_-")[:60] or "unnamed"
    stem = name = f"{stem}_" if RESERVED.fullmatch(stem) else stem
    for number in range(2, len(taken) + 3):
        if name.casefold() not in taken:
            break
        name = f"{stem}-{number}"
    taken.add(name.casefold())
    return name
