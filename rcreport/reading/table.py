"""CSV files and workbooks as rows of text."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from rcreport.problems import InputError, Place
from rcreport.reading.text import decode, refuse

MOST_ROWS = 500_000
MOST_COLUMNS = 500
LARGEST_UNPACKED = 200 * 2**20
DELIMITERS = ",;\t|"
UNCALCULATED = "#UNCALCULATED"
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


@dataclass(frozen=True)
class Table:
    file: str
    sheet: str  # empty for a CSV file
    rows: list[tuple[int, list[str]]]  # those that are not blank, each with its number
    semicolons: bool = False

    def place(self, row: int, column: int | None = None) -> Place:
        parts = [f"sheet {self.sheet}"] * bool(self.sheet) + [f"row {row}"]
        parts += [] if column is None else [f"column {column_name(column)}"]
        return Place(self.file, row, ", ".join(parts))


def column_name(index: int) -> str:
    return (column_name(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def is_table(name: str) -> bool:
    return name.lower().endswith(TABLE_SUFFIXES)


def _kept(rows: Iterator[tuple[int, list[str]]], file: str) -> list[tuple[int, list[str]]]:
    kept: list[tuple[int, list[str]]] = []
    for count, (number, cells) in enumerate(rows):
        cells = [cell.strip().strip("\ufeff\u200b\u200e\u200f") for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if (cells and count > MOST_ROWS) or len(cells) > MOST_COLUMNS:
            limits = f"{MOST_ROWS:,} rows or {MOST_COLUMNS} columns"
            raise refuse(Place(file, number), f"has more than {limits}; split it")
        if count > MOST_ROWS and kept and count > 2 * MOST_ROWS:
            break  # formatting that runs to the foot of the sheet
        if cells:
            kept.append((number, cells))
    return kept


def _delimiter(text: str) -> str:
    """The one that cuts most lines into the same number of cells; a comma loses a tie."""
    lines = [re.sub('"[^"]*"', "", line) for line in text.split("\n", 60)[:60] if line.strip()]

    def merit(mark: str) -> tuple[int, bool]:
        counts = Counter(line.count(mark) for line in lines if mark in line)
        return max(counts.values(), default=0), mark != ","

    best = max(DELIMITERS, key=merit)
    return best if merit(best)[0] else ","


def _csv(data: bytes, file: str) -> Table:
    text = decode(data, file)
    declared = re.match(r'"?sep=(.)"?.*', text, re.IGNORECASE)
    mark = declared[1] if declared else _delimiter(text)
    body = text[declared.end() :] if declared else text
    reader = csv.reader(io.StringIO(body), delimiter=mark, skipinitialspace=True, strict=False)

    def rows() -> Iterator[tuple[int, list[str]]]:
        line = 1
        for cells in reader:
            if any(cell.count("\n") > 0 and cell.count(mark) > 2 * len(cells) for cell in cells):
                raise refuse(
                    Place(file, line), "a quotation mark is never closed; remove or double it"
                )
            yield line, cells
            line = reader.line_num + 1

    try:
        return Table(file, "", _kept(rows(), file), mark == ";")
    except csv.Error as error:
        raise refuse(
            Place(file, reader.line_num), f"is not valid CSV ({error}); mend that"
        ) from None


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        text = f"{value:.15g}"
        # A stored number is never in doubt, so it must not look like 1.250 with a thousands mark.
        return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text
    return "" if value is None else re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f]", " ", str(value))


def _sheet_rows(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    for sheet in filter(None, (values, formulas)):
        sheet.reset_dimensions()  # some programs write them wrongly
    written = formulas.iter_rows(values_only=True) if formulas else iter(())
    for number, row in enumerate(values.iter_rows(values_only=True), start=1):
        cells = [_cell(value) for value in row]
        for index, formula in enumerate(next(written, ())):
            if formula is not None and index < len(cells) and row[index] is None:
                cells[index] = UNCALCULATED
        yield number, cells


def _workbook(data: bytes, file: str) -> list[Table]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            raise refuse(
                Place(file), f"unpacks to more than {LARGEST_UNPACKED >> 20} MiB; split it"
            )
        sheets = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        # A formula that no spreadsheet has calculated would otherwise read as an empty cell.
        stale = any(re.search(rb"</f>(?:<v ?/>|<v></v>)?</c>", sheet) for sheet in sheets)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        raw = load_workbook(io.BytesIO(data), read_only=True) if stale else None
        return [
            Table(file, sheet.title, _kept(_sheet_rows(sheet, raw and raw[sheet.title]), file))
            for sheet in book.worksheets
            if sheet.sheet_state == "visible"
        ]


def read_tables(data: bytes, file: str) -> list[Table]:
    """A CSV file is one table, and a workbook one for each visible sheet."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refuse(Place(file), "is an old or protected workbook; save it as plain .xlsx")
    if not data.startswith(b"PK") or (
        not file.lower().endswith((".xlsx", ".xlsm")) and b"\x00" not in data[:64]
    ):
        if file.lower().endswith((".xlsx", ".xlsm")):
            raise refuse(Place(file), "is not a workbook; save it again as .xlsx, or name it .csv")
        return [_csv(data, file)]
    try:
        return _workbook(data, file)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways, with no common class
        raise refuse(
            Place(file), f"is a damaged workbook ({type(error).__name__}); save it again"
        ) from None


def split_header(text: str) -> tuple[str, str]:
    """A column's name and its unit, from `b (mm)` or `b [mm]`."""
    text = text.replace("（", "(").replace("）", ")")
    found = re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", " ".join(text[:200].split()))
    return (found[1], found[2].strip()) if found else (" ".join(text.split()), "")
