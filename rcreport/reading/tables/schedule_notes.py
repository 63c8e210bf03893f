"""What a schedule's titles, notes and remarks say of its members."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from rcreport.members.dialect import Dialect, quoted
from rcreport.members.grades import concrete_grade, steel_grade
from rcreport.members.quantities import find_unit, parse_quantity, plain_text
from rcreport.reading.member import RawField, text_of
from rcreport.reading.tables.ledger import Ledger
from rcreport.reading.tables.schedule_columns import Column, measure_of
from rcreport.reading.tables.schedule_fields import is_negative
from rcreport.reading.tables.schedule_rows import Members
from rcreport.reading.tables.table import BLANK
from rcreport.units import Kind

ALL_DIMENSIONS = re.compile(r"(?i)\b(?:dimensions?|dims?\.?|sizes)(?: are| is)?(?: in| ?:) ?(\w+)")
UNIT = r"(?:mpa|n/mm2|psi|ksi|kg/cm2|mm|cm|in)\b"
STATED = re.compile(
    rf"(?i)\b(f'?c'?|fcu|fy|cover)(?: ?\(({UNIT})\))? ?(?:[=:]|is)? ?(\d+(?:[.,]\d+)?) ?({UNIT})?"
    r"|\b(concrete|steel)(?: grade| class)? ?[=:]? ?((?:c|m|fe|b|grade)? ?\d{2,3}(?:/\d{2,3})?)\b"
)
SAME_WITHIN = 0.03  # as 4000 psi and 28 MPa are
SERVICE = re.compile(
    r"(?i)\b(?:service|working|unfactored|un-factored|sls)\b.{0,12}(?:load|force|moment)"
    r"|(?:load|force|moment)s?\W+(?:are )?(?:service|working|unfactored|sls)\b"
)
FACTORED = re.compile(r"(?i)^[mpvnqw] ?u|ult|uls|(?<!un)factored|design")
CANTILEVER = re.compile(r"(?i)cantilever|كابول")


def with_noted_unit(ledger: Ledger, columns: list[Column]) -> list[Column]:
    """A title or a note may give the unit of the lengths, as in `All dimensions in mm`."""
    found = (x for _, text in ledger.asides() for x in ALL_DIMENSIONS.findall(text))
    units = (find_unit(x, Dialect()) for x in found)
    lengths = {x.name for x in units if x and x.dimension == Kind.LENGTH.dimension}
    if len(lengths) != 1:
        return columns
    unit, kinds = lengths.pop(), (Kind.LENGTH, Kind.SPAN)
    return [replace(x, unit=unit) if not x.unit and measure_of(x) in kinds else x for x in columns]


def _size(name: str, text: str, dialect: Dialect) -> float | None:
    with suppress(ValueError):
        grade = steel_grade(text, dialect) if name == "fy" else concrete_grade(text, dialect)
        return (grade or parse_quantity(text, None, dialect, "mm")).size
    return None


def _stated(ledger: Ledger, dialect: Dialect) -> Iterator[tuple[str, str, int]]:
    """The field, the value and the row of each strength and cover that can be read."""
    concrete = "fcu" if dialect.family == "ECP" else "fc"
    for number, text in ledger.asides():
        for name, before, value, after, material, grade in STATED.findall(plain_text(text)):
            name = (name or material).casefold().replace("'", "")
            name = {"concrete": concrete, "steel": "fy"}.get(name, name)
            value = grade.strip() or f"{value} {after or before}"
            if name in (concrete, "fy", "cover") and _size(name, value, dialect):
                yield name, value, number


def noted_fields(
    ledger: Ledger, columns: Sequence[Column], defaults: list[RawField], family: str
) -> list[RawField]:
    """Such as `fy = 420 MPa` in a title, where neither a column nor the defaults give it."""
    dialect, fields = Dialect(family=family), []
    stated: dict[str, dict[float, tuple[str, int]]] = {}
    for name, value, number in _stated(ledger, dialect):
        if name not in {x.attribute for x in columns}:
            stated.setdefault(name, {})[_size(name, value, dialect) or 0] = value, number
    for name, values in stated.items():
        (value, number), *others = values.values()
        given = text_of(name, defaults)
        size = _size(name, given or "", dialect)
        if size and any(math.isclose(size, x, rel_tol=SAME_WITHIN) for x in values):
            continue
        if given or others:
            other = f"the defaults give {given}" if given else f"also as {others[0][0]}"
            remedy = f"make them agree, or add a column {name}"
            ledger.refuse(number, None, f"{name} is noted as {value}, and {other}; {remedy}")
        else:
            fields.append(RawField(name, value, ledger.table.place(number)))
            ledger.note(f"{name} is {value}, from {ledger.table.row_name(number)}.")
    return fields


def check_service_loads(ledger: Ledger, columns: Sequence[Column]) -> None:
    said = next(((n, x) for n, x in ledger.asides() if SERVICE.search(x)), None)
    for column in columns if said else ():
        if column.attribute in ("Pu", "Mu", "Vu") and not (
            column.mapped or FACTORED.search(column.heading.label)
        ):
            assert said
            message = (
                f"{quoted(said[1])}: {quoted(column.heading.label)} may be unfactored; give dead "
                f"and live loads apart, or head it {column.attribute} if it is factored"
            )
            ledger.refuse(said[0], None, message)
            return


def check_cantilevers(ledger: Ledger, columns: Sequence[Column], members: Members) -> None:
    """A beam that is only called a cantilever would be worked as simply supported, or sagging."""
    at = {x.attribute: x.index for x in columns if not x.meaning.part}
    unread = [x for x in ledger.block.headings if x.index not in {y.index for y in columns}]
    asides = ledger.asides()
    titled = ledger.block.title + ledger.table.sheet
    for (_, label), ((number, cells), *_) in members.items():
        given = {name: cells[i] for name, i in at.items() if cells[i] not in BLANK}
        ticked = (x.name for x in unread if re.fullmatch(r"(?i)y|yes|true|x|✓", cells[x.index]))
        above = [text for n, text in asides if ledger.block.header[0][0] < n < number][-1:]
        said = " ".join((titled, *above, *ticked, *(cells[x.index] for x in unread)))
        if "support" in given or not CANTILEVER.search(said):
            continue
        if "span" in given:
            remedy = "add a column 'support', with cantilever or simple"
        elif "top" in at and not is_negative(given.get("Mu", "-")):
            remedy = "write a hogging moment with its minus sign, or head the column Mu+ or Mu-"
        else:
            continue
        ledger.refuse(number, None, f"the table speaks of a cantilever; {remedy}", label)
