"""What is wrong with an input, in the form that users read."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

TOLD_APART = 5  # faults of one cause
Within = tuple[str | int, ...]  # the way to a part of a field's value


@dataclass(frozen=True)
class Place:
    file: str
    line: int = 0
    cell: str = ""  # in a table: its sheet, row and column

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    place: Place
    message: str
    member: str | None = None

    def __str__(self) -> str:
        subject = f"member {self.member}: " if self.member else ""
        cell = f"{self.place.cell}: " if self.place.cell else ""
        return f"{self.place}: {subject}{cell}{self.message}"


def _position(problem: Problem) -> tuple[str, int]:
    return problem.place.file, problem.place.line


def _by_cause(problems: Iterable[Problem]) -> Iterator[Problem]:
    """A fault that runs down a table's column, or through many members, is told once."""
    causes: dict[tuple[str, ...], list[Problem]] = {}
    for problem in problems:
        column = re.sub(r"\brow \d+", "", problem.place.cell)
        text = re.sub(r"'[^']*'|-?[\d.]+", "", problem.message) if problem.place.cell else None
        causes.setdefault((problem.place.file, column, text or problem.message), []).append(problem)
    for first, *rest in causes.values():
        lines = list(dict.fromkeys(x.place.line for x in rest if x.place != first.place))
        if len(lines) < (1 if first.place.cell else TOLD_APART):
            yield from (first, *rest)
            continue
        noun = ("row" if first.place.cell else "line") + "s" * (len(lines) > 1)
        more = f" and {len(lines) - TOLD_APART} more" if len(lines) > TOLD_APART else ""
        others = ", ".join(map(str, lines[:TOLD_APART]))
        yield replace(first, message=f"{first.message} (likewise {noun} {others}{more})")


class InputError(Exception):
    """Everything that is wrong with the input."""

    def __init__(self, problems: Iterable[Problem], warnings: Iterable[str] = ()) -> None:
        self.warnings = list(warnings)
        ordered = sorted(dict.fromkeys(problems), key=_position)
        self.problems = sorted(_by_cause(ordered), key=_position)
        super().__init__("\n".join(map(str, self.problems)))

    def __reduce__(self) -> tuple[type, tuple[list[Problem], list[str]]]:
        return type(self), (self.problems, self.warnings)


class Refusal(Exception):
    """A field's value lies outside what a procedure may be used for."""

    def __init__(
        self, field: str, message: str, within: Within = (), more: Iterable[tuple[str, Within]] = ()
    ) -> None:
        super().__init__(message)
        self.field, self.faults = field, [(message, within), *more]


class SetupError(Exception):
    """The input is sound, but this machine or this call cannot give the output."""
