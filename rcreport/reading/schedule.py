"""A table of members: one row a member, or one row a member and load case."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from rcreport.members.base import Member
from rcreport.members.column import ColumnCase, TieCase
from rcreport.members.dialect import Dialect
from rcreport.members.fields import closest
from rcreport.members.kinds import ALL_MODELS
from rcreport.members.loads import LoadCase
from rcreport.members.quantities import decimal_mark_of, find_unit, plain_text
from rcreport.problems import Place, Problem, Within
from rcreport.reading.member import Entry, RawField, is_field_of_any
from rcreport.reading.table import UNCALCULATED, Table, split_header

CASE = re.compile(r"(?i)(?:load[ _]?)?(?:case|combo|combination)")
IDS = ("member", "beam", "column", "tie", "element", "member id", "beam id", "column id")
TEXTS = ("id", "title", "question", "notes", "text", "group", "story", "frame")
LAYERED = ("bottom", "top")
BLANK = ("", "-", "–", "—")
NO_UNIT = (*BLANK, "text", "unitless")
HEADER_WITHIN = 30
Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Column:
    index: int
    name: str  # a field's, or `case`
    unit: str

    @property
    def is_load(self) -> bool:
        cases = (LoadCase, ColumnCase, TieCase)
        return self.name == "case" or any(
            model.attribute(self.name) not in (None, "name") for model in cases
        )

    @property
    def attribute(self) -> str:
        return next(filter(None, (model.attribute(self.name) for model in ALL_MODELS)), self.name)


def _is_unit(text: str) -> bool:
    return text == "%" or find_unit(text.strip("()[] "), Dialect()) is not None


def _column(index: int, header: str) -> Column | None:
    name, unit = split_header(header)
    if CASE.fullmatch(name):
        return Column(index, "case", "")
    if name.casefold() in IDS:
        return Column(index, "id", "")
    if is_field_of_any(name) or name.casefold() == "mu":
        return Column(index, name, "" if unit.casefold() in NO_UNIT else unit)
    for cut in reversed([found.start() for found in re.finditer("[_ ,]", name)]):
        tail = name[cut + 1 :].strip()
        spellings = (x for x in (tail, tail.replace("_per_", "/")) if _is_unit(x))
        if (
            not unit
            and is_field_of_any(name[:cut].strip(" ,"))
            and (found := next(spellings, None))
        ):
            return Column(index, name[:cut].strip(" ,"), found)
    return None


def _header(table: Table) -> tuple[int, list[Column]] | None:
    for position, (_, cells) in enumerate(table.rows[:HEADER_WITHIN]):
        columns = [
            column for index, cell in enumerate(cells) if cell and (column := _column(index, cell))
        ]
        if len(columns) > 1 and any(Member.attribute(column.name) == "id" for column in columns):
            return position, columns
    return None


def _with_units_row(columns: list[Column], cells: list[str]) -> list[Column] | None:
    written = [cells[x.index].strip("()[] ") if x.index < len(cells) else "" for x in columns]
    if not any(map(_is_unit, filter(None, written))) or not all(
        x.casefold() in NO_UNIT or _is_unit(x) for x in written
    ):
        return None
    return [
        x if unit.casefold() in NO_UNIT else Column(x.index, x.name, unit)
        for x, unit in zip(columns, written, strict=True)
    ]


def _value(column: Column, cell: str) -> str | list[str]:
    if column.attribute in LAYERED and (cell.startswith("[") or re.search("[/;]", cell)):
        return [layer.strip() for layer in re.split("[/;,]", cell.strip("[]"))]
    if column.attribute in TEXTS or not column.unit:
        return cell
    bare = re.fullmatch(r"(?:.*[@/] ?)?[-+]?[\d.,/ ]*\d\.?(?:[eE][-+]?\d+)?", plain_text(cell))
    if bare and column.attribute in ("bar", "top_bar", "stirrup_bar", "bars", *LAYERED):
        return f"{cell} {column.unit}" if cell.isdecimal() else cell
    return f"{cell} {column.unit}" if bare else cell


def _kind_of(table: Table) -> str:
    """What the sheet or the file is called says it; a beam refuses a column's axial force."""
    for name in (table.sheet, Path(table.file).stem):
        if found := re.search(r"(?i)(?<![a-z])(beam|column|tie)s?(?![a-z])", name):
            return found[1].lower()
    return "beam"


class _Schedule:
    def __init__(
        self, table: Table, problems: list[Problem], columns: list[Column], width: int
    ) -> None:
        self.table, self.problems, self.columns, self.width = table, problems, columns, width
        self.id = next(x for x in columns if Member.attribute(x.name) == "id")
        self.story = next((x for x in columns if x.attribute == "story"), None)

    def complain(
        self, row: int, column: int | None, message: str, member: str | None = None
    ) -> None:
        self.problems.append(Problem(self.table.place(row, column), message, member))

    def members(self, rows: Sequence[Row]) -> dict[tuple[str, str], list[Row]]:
        """The rows of each story and label. In a list of cases, a row with no id continues."""
        found: dict[tuple[str, str], list[Row]] = {}
        cased, last = any(x.name == "case" for x in self.columns), None
        for number, cells in rows:
            if len(cells) > self.width and not self.table.sheet:
                self.complain(
                    number,
                    self.width,
                    "this cell has no header; is a comma in a number or a text unquoted?",
                )
                continue
            cells = cells + [""] * (self.width - len(cells))
            if not any(cells[x.index] not in BLANK for x in self.columns):
                continue
            key = (cells[self.story.index] if self.story else "", cells[self.id.index])
            if not key[1] and not (cased and last):
                self.complain(number, self.id.index, "the id is missing; add it, or clear the row")
                continue
            last = key if key[1] or not last else last
            found.setdefault(last, []).append((number, cells))
        return found

    def _cells(self, column: Column, rows: Sequence[Row], label: str) -> Iterator[tuple[int, str]]:
        for number, cells in rows:
            cell = cells[column.index]
            if cell == UNCALCULATED or re.fullmatch(
                r"#(?:REF!|DIV/0!|VALUE!|N/A|NAME\?|NUM!)", cell
            ):
                self.complain(
                    number,
                    column.index,
                    "this formula has no value; calculate and save the workbook",
                    label,
                )
            elif cell not in BLANK:
                yield number, cell

    def fields(self, label: str, rows: Sequence[Row]) -> list[RawField]:
        listed = len(rows) > 1 or any(
            x.name == "case" and rows[0][1][x.index] for x in self.columns
        )
        own = []
        cases: dict[int, dict[str, str | list[str]]] = {}
        places: dict[tuple[int, str], Place] = {}
        for column in self.columns:
            cells = list(self._cells(column, rows, label))
            if listed and column.is_load:
                name = "name" if column.name == "case" else column.name
                for number, cell in cells:
                    cases.setdefault(number, {})[name] = _value(column, cell)
                    places[number, name] = self.table.place(number, column.index)
            elif cells:
                if other := next((x for x in cells if x[1] != cells[0][1]), None):
                    message = (
                        f"{column.name} differs from row {cells[0][0]}, which has the "
                        f"same id; make them agree, or rename one"
                    )
                    self.complain(other[0], column.index, message, label)
                value = label if column is self.id else _value(column, cells[0][1])
                own.append(
                    RawField(column.name, value, self.table.place(cells[0][0], column.index))
                )
        if cases:
            order = sorted(cases)
            inner: dict[Within, Place] = {
                (order.index(row), _case_attribute(name)): place
                for (row, name), place in places.items()
            }
            own.append(
                RawField("loads", [cases[row] for row in order], self.table.place(order[0]), inner)
            )
        return own


def _case_attribute(name: str) -> str:
    return LoadCase.attribute(name) or ColumnCase.attribute(name) or TieCase.attribute(name) or name


def _strangers(table: Table, header: Row, columns: list[Column]) -> Iterator[str]:
    known = [name for model in ALL_MODELS for name in model.names() if len(name) > 1]
    for index, cell in enumerate(header[1]):
        if cell and index not in {column.index for column in columns}:
            likely = closest(split_header(cell)[0], known)
            hint = f"; did you mean '{likely}'?" if likely else ""
            yield f"{table.file}: the column '{cell[:60]}' is no field, and is not read{hint}"


def _decimal_mark(table: Table, rows: Sequence[Row], columns: list[Column]) -> str | None:
    measured = [x.index for x in columns if x.attribute not in TEXTS and x.name != "case"]
    marks = {decimal_mark_of(cells[i]) for _, cells in rows for i in measured if i < len(cells)} - {
        None
    }
    return marks.pop() if len(marks) == 1 else "," if table.semicolons and not marks else None


def read_schedule(
    tables: Sequence[Table], problems: list[Problem], warnings: list[str]
) -> list[Entry]:
    entries = []
    for table in tables:
        if (found := _header(table)) is None:
            if table.rows and len(tables) > 1:
                warnings.append(
                    f"{table.file}: the sheet '{table.sheet}' has no "
                    f"header with an id, and is not read"
                )
            continue
        header, columns, rows = table.rows[found[0]], found[1], table.rows[found[0] + 1 :]
        warnings += [x for x in _strangers(table, header, columns) if x not in warnings]
        if rows and (with_units := _with_units_row(columns, rows[0][1])):
            columns, rows = with_units, rows[1:]
        schedule = _Schedule(table, problems, columns, len(header[1]))
        members, mark = (
            schedule.members([x for x in rows if x[1] != header[1]]),
            _decimal_mark(table, rows, columns),
        )
        repeated = len({label for _, label in members}) < len(members)
        for (story, label), own in members.items():
            name = f"{story}/{label}" if repeated and story else label
            entries.append(
                Entry(schedule.fields(name, own), table.place(own[0][0]), mark, _kind_of(table))
            )
    if not entries and not problems:
        message = (
            "has no members; under a header such as 'id,b (mm),h "
            "(mm),Mu (kN-m)', write one in each row"
        )
        problems.append(Problem(Place(tables[0].file if tables else "", 1), message))
    return entries
