"""Working with archived PDFs. Results are plain data, as `--json` prints them."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from rcreport.api.package import File


def verify(pdf: File) -> dict[str, Any]:
    """`status` is intact, edited or recomputed, and `findings` name what differs."""
    from rcreport.archive import verifying

    return asdict(verifying.verify(Path(pdf)))


def extract(pdf: File, folder: File, *, force: bool = False) -> list[Path]:
    """Restore the files that a PDF was built from. Only with `force` is any overwritten."""
    from rcreport.archive import extracting

    return extracting.extract(Path(pdf), Path(folder), force=force)[0]


def diff(old: File, new: File) -> dict[str, Any]:
    """Of PDFs, records or inputs: `project`, `added`, `removed` and `changed`."""
    from rcreport.archive.comparing import differences, record_in

    return asdict(differences(record_in(Path(old)), record_in(Path(new))))


def index(folder: File, **filters: str) -> list[dict[str, str]]:
    """A row for each archived member. A filter is a column's name, and text that it must hold."""
    from rcreport.archive import indexing

    if strangers := filters.keys() - set(indexing.COLUMNS):
        raise TypeError(f"there is no column {strangers.pop()}")
    return indexing.index(Path(folder), filters)[0]
