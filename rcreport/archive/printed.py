"""The numbers on a PDF's pages, against those of its record."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from rcreport.markup.tree import Atom, Fence, Fraction, Root, Row, Scripts
from rcreport.record.model import Check, DecisionLine, MemberRecord, TableLine, ValueLine
from rcreport.record.numbers import ratio_text
from rcreport.render import notation

NUMBER = re.compile(r"\d+(?:\.\d+)?")
MOST_NAMED = 5


def numbers_in(runs: Sequence[str]) -> Counter[str]:
    return Counter(number for run in runs for number in NUMBER.findall(run))


def _texts(row: Row) -> Iterator[str]:
    """Subscripts and exponents are left out: they may run together with their neighbours."""
    for node in row:
        match node:
            case Atom(text):
                yield text
            case Fraction(top, bottom):
                yield from _texts(top + bottom)
            case Root(body) | Fence(body) | Scripts(body):
                yield from _texts(body)


def _recorded(member: MemberRecord, detail: str) -> Iterator[tuple[str, Sequence[str]]]:
    """What each line is about, and the text that its sheets must show."""
    for row in member.given:
        if row.key:
            yield row.key, list(_texts(notation.number(row.text)))
    for line in (line for step in member.steps for line in step.lines):
        match line:
            case ValueLine() if detail == "full":
                yield (
                    line.key,
                    list(_texts(notation.equation(line, dict.fromkeys(member.symbols, "x")))),
                )
            case ValueLine():
                yield line.key, list(_texts(notation.number(line.result)))
            case Check(comparison=sides) | DecisionLine(comparison=sides) if sides:
                if isinstance(line, Check) or detail == "full":
                    texts = [
                        text
                        for side in (sides.left, sides.right)
                        for text in _texts(notation.number(side.text))
                    ]
                    ratio = getattr(line, "ratio", None)
                    yield (
                        sides.left.key or "a comparison",
                        texts + ([] if ratio is None else [ratio_text(ratio)]),
                    )
            case TableLine():
                yield (
                    "a table",
                    [
                        cell
                        for row in line.rows
                        for cell in row
                        if NUMBER.fullmatch(cell.lstrip("-"))
                    ],
                )


def missing_numbers(member: MemberRecord, detail: str, printed: Counter[str]) -> list[str]:
    """The record's numbers that its sheets show less often than its lines do."""
    expected: Counter[str] = Counter()
    subjects: dict[str, str] = {}
    for subject, texts in _recorded(member, detail):
        found = numbers_in(texts)
        expected += found
        subjects = dict.fromkeys(found, subject) | subjects
    lacking = [f"{number} ({subjects[number]})" for number in expected - printed]
    return lacking[:MOST_NAMED] + ["more"] * (len(lacking) > MOST_NAMED)


def strange_numbers(known: str, printed: Counter[str]) -> list[str]:
    """Those on a page that are nowhere in the text of the record."""
    held = set(NUMBER.findall(known))
    return [number for number in printed if number not in held and len(number) > 2][:MOST_NAMED]
