"""Tables of members: one row a member, or one row a member and load case."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from rcreport.members.dialect import Dialect, quoted
from rcreport.members.quantities import find_unit, is_us
from rcreport.problems import Place, Problem
from rcreport.reading.member import Entry, RawField, text_of
from rcreport.reading.tables import force_columns
from rcreport.reading.tables.blocks import Block, blocks_of
from rcreport.reading.tables.headers import Mappings, headings, is_wordy
from rcreport.reading.tables.ledger import Ledger, is_figure, listed, passed_over
from rcreport.reading.tables.meanings import attribute_of
from rcreport.reading.tables.schedule_columns import (
    Column,
    columns_of,
    kind_of,
    known_columns,
    measure_of,
    recogniser,
    settled,
)
from rcreport.reading.tables.schedule_fields import TEXTS, FieldMaker, is_bare, is_negative
from rcreport.reading.tables.schedule_rows import Members, RowSorter
from rcreport.reading.tables.table import (
    BLANK,
    MOST_COLUMNS,
    Table,
    cell_at,
    decimal_mark,
    lone_text,
    turned,
)
from rcreport.record.model import TableReading
from rcreport.units import SYSTEMS, Kind

ALL_DIMENSIONS = re.compile(r"(?i)\b(?:dimensions?|dims?\.?|sizes)(?: are| is)?(?: in| ?:) ?(\w+)")
LEFT_TO_DESIGN = ("size", "b", "h", "D", "bottom", "top", "bars", "stirrups", "ties", "spiral")


@dataclass
class Schedules:
    """Gathers the members of every table, with the faults and the reading of each."""

    defaults: list[RawField]
    problems: list[Problem]
    readings: list[TableReading]
    entries: list[Entry] = field(default_factory=list)

    def read(self, tables: Sequence[Table], mappings: Mappings, mark: str | None = None) -> None:
        before, forces = (len(self.entries), len(self.problems)), False
        for table in tables:
            if table.hidden:
                self.readings.append(passed_over(Block(table), "the sheet is hidden"))
            for block in _blocks(table, mappings):
                if force_columns.is_analysis(block):
                    self.readings.append(passed_over(block, "forces from an analysis"))
                    forces = True
                    continue
                self._refuse_nameless(block, mappings)
                if block.header:
                    self._read_block(Ledger(block, self.problems), mappings, mark)
                else:
                    self.readings.append(passed_over(block, "no table of members"))
        if before == (len(self.entries), len(self.problems)):
            remedy = "under a header such as 'id,b (mm),h (mm),Mu (kN-m)', write one in each row"
            remedy = "name this table under 'forces:' in a project file" if forces else remedy
            place = Place(tables[0].file if tables else "", 1)
            self.problems.append(Problem(place, f"has no members; {remedy}"))

    def _refuse_nameless(self, block: Block, mappings: Mappings) -> None:
        """Rows of figures under a header of known fields, but with no id, are members."""
        for index, (number, cells) in enumerate(block.above[:-1]):
            if lone_text(cells) or not is_wordy(cells):
                continue
            found, depth = headings(block.above[index : index + 2], grouped=False)
            below = block.above[index + depth : index + depth + 1]
            known = known_columns(block.table, found, mappings)
            if len(known) > 2 - (not block.header) and below and any(map(is_figure, below[0][1])):
                message = (
                    "no column of this table gives the members' names; head one id, or write "
                    f"'columns: {{{found[0].label}: id}}' in the project file"
                )
                self.problems.append(Problem(block.table.place(number), message))
                return

    def _read_block(self, ledger: Ledger, mappings: Mappings, mark: str | None) -> None:
        before, columns = len(self.problems), columns_of(ledger, mappings)
        members = RowSorter(ledger, columns).members()
        kind, by_header = self._kind(ledger, columns)
        columns = _with_noted_unit(ledger, settled(columns, kind, self._family(ledger, columns)))
        for column in columns:
            ledger.use(column.heading, column.words)
            _check_column(ledger, column, self._family(ledger, columns))
        ledger.settle_columns("Mu")
        headers = {number for number, _ in ledger.block.header}
        if not any(x.place.line in headers or ledger.table.turned for x in self.problems[before:]):
            self._add_members(ledger, columns, members, kind, by_header, mark)
        _note_empty_cells(ledger, columns, members)
        self.readings.append(
            ledger.close(f"{len(members)} {kind or 'member'}" + "s" * (len(members) != 1))
        )

    def _family(self, ledger: Ledger, columns: Sequence[Column]) -> str:
        own = [
            cell_at(x, c.index)
            for c in columns
            if c.attribute == "code"
            for _, x in ledger.taken[:1]
        ]
        return (next(filter(None, own), None) or text_of("code", self.defaults) or "")[:3].upper()

    def _kind(self, ledger: Ledger, columns: Sequence[Column]) -> tuple[str | None, bool]:
        """None where each row has its own. The second is whether it overrules the defaults."""
        if any(x.field.casefold() == "kind" for x in columns):
            return None, False
        (kind, by_header), default = kind_of(ledger.block, columns), text_of("kind", self.defaults)
        if default and not (by_header and {kind, default.casefold()} == {"beam", "column"}):
            return default.casefold(), False
        if kind is None:
            message = (
                "nothing says whether these are beams or columns; head the ids Beam or Column, "
                "add a column 'kind', or give --kind"
            )
            ledger.refuse(ledger.block.header[0][0], None, message)
        return kind, by_header

    def _add_members(
        self,
        ledger: Ledger,
        columns: Sequence[Column],
        members: Members,
        kind: str | None,
        by_header: bool,
        mark: str | None,
    ) -> None:
        table, figures = ledger.table, [x.index for x in columns if x.attribute not in TEXTS]
        cells = (cell_at(cells, index) for _, cells in ledger.taken for index in figures)
        mark = mark or decimal_mark(table, cells)
        if mark == ",":
            ledger.note("The decimal mark is a comma.")
        units = filter(None, (find_unit(x.unit, Dialect()) for x in columns if x.unit))
        numbered = any(map(is_us, units)) or (text_of("units", self.defaults) or "").upper() == "US"
        maker = FieldMaker(ledger, [x for x in columns if x.attribute != "story"], numbered)
        for (story, label), rows in members.items():
            place, own = table.place(rows[0][0]), maker.fields(label, rows)
            own += [RawField("story", story, place)] * bool(story)
            own += [RawField("kind", kind, place)] * by_header
            fallback = kind or kind_of(ledger.block, columns)[0] or "beam"
            self.entries.append(Entry(own, place, mark, fallback))

    def named_apart(self) -> list[Entry]:
        """Where labels repeat on several stories of a sheet, its ids are as in Story1/B1."""
        labels: dict[tuple[str, str], list[str | None]] = {}
        for entry in self.entries:
            labels.setdefault(_sheet_of(entry), []).append(text_of("id", entry.own))
        repeated = {sheet for sheet, names in labels.items() if len(set(names)) < len(names)}
        return [_under_story(x) if _sheet_of(x) in repeated else x for x in self.entries]


def _sheet_of(entry: Entry) -> tuple[str, str]:
    return entry.place.file, entry.place.cell.rpartition(", ")[0]


def _under_story(entry: Entry) -> Entry:
    story = next((x.value for x in entry.own if x.name == "story"), None)
    own = [
        replace(x, value=f"{story}/{x.value}") if story and x.name == "id" else x for x in entry.own
    ]
    return replace(entry, own=own)


def _blocks(table: Table, mappings: Mappings) -> Iterator[Block]:
    """A sheet with no header in its rows may have one down its first column."""
    blocks = list(blocks_of(table, recogniser(table, mappings)))
    rows = [row for row in table.rows if len(row[1]) > 1 and row[1][0] != lone_text(row[1])]
    if rows and rows[-1][0] <= MOST_COLUMNS and not any(block.header for block in blocks):
        other = turned(table, rows)
        found = list(blocks_of(other, recogniser(other, mappings)))
        if any(block.header for block in found):
            rest = [row for row in table.rows if row not in rows]
            blocks = [Block(table, rest)] * bool(rest) + found
    return iter(blocks)


def _with_noted_unit(ledger: Ledger, columns: list[Column]) -> list[Column]:
    """A title or a note may give the unit of the lengths, as in `All dimensions in mm`."""
    block = ledger.block
    texts = (" ".join(cells) for _, cells in (*block.above, *block.rows) if lone_text(cells))
    units = (
        find_unit(found[1], Dialect()) for text in texts for found in ALL_DIMENSIONS.finditer(text)
    )
    lengths = {x.name for x in units if x and x.dimension == Kind.LENGTH.dimension}
    if len(lengths) != 1:
        return columns
    unit, kinds = lengths.pop(), (Kind.LENGTH, Kind.SPAN)
    return [replace(x, unit=unit) if not x.unit and measure_of(x) in kinds else x for x in columns]


def _check_column(ledger: Ledger, column: Column, family: str) -> None:
    """Faults of a whole column are told at its header."""
    heading, kind = column.heading, measure_of(column)
    cells = [x for _, row in ledger.taken if (x := cell_at(row, column.index)) not in BLANK]
    numbers = [x for x in cells if is_bare(x) and "/" not in x and re.search("[1-9]", x)]
    says = f"write 'columns: {{{heading.label}: %s}}' in the project file"
    if kind and numbers and not column.unit and column.field not in ("size", "mu"):
        unit = SYSTEMS["SI"].shown[kind].name
        message = f"{quoted(heading.label)} has no unit; head it as in '{heading.name} ({unit})'"
    elif column.mapped:
        return
    elif column.field == "Pu" and not attribute_of(heading.name) and any(map(is_negative, cells)):
        message = (
            "a negative force may be compression here, as in an analysis program; "
            f"{says % '-Pu'} if it is, and Pu if it is tension"
        )
    elif "fck" in heading.name.casefold() and family == "ACI":
        message = f"fck may be a cube strength; if it is a cylinder's, {says % 'fc'}"
    else:
        return
    ledger.refuse(ledger.block.header[0][0], column.index, message)


def _note_empty_cells(ledger: Ledger, columns: Sequence[Column], members: Members) -> None:
    """What some members give and others leave to be designed."""
    open_ = [x for x in columns if x.attribute in LEFT_TO_DESIGN and not x.meaning.slot]
    lacking: dict[str, list[str]] = {}
    for (story, label), rows in members.items():
        empty = [x for x in open_ if all(cells[x.index] in BLANK for _, cells in rows)]
        given = {x.attribute for x in open_ if x not in empty}
        other_shape = ("b", "h") if "D" in given else ("D",) if "b" in given else ()
        if headers := [x.heading.label for x in empty if x.attribute not in other_shape]:
            lacking.setdefault(", ".join(headers), []).append(f"{story} {label}".strip())
    for text, names in lacking.items():
        ledger.note(f"Empty, and so not given, for {listed(names)}: {text}.")
