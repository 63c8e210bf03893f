"""What is wrong with an input, in the form that users read."""

from collections.abc import Iterable
from dataclasses import dataclass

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


class InputError(Exception):
    """Everything that is wrong with the input."""

    def __init__(self, problems: Iterable[Problem], warnings: Iterable[str] = ()) -> None:
        self.warnings = list(warnings)
        unique = dict.fromkeys(problems)
        self.problems = sorted(unique, key=lambda p: (p.place.file, p.place.line))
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
