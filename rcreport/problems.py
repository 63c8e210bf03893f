"""What is wrong with an input, in the form that users read."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    file: str
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    place: Place
    message: str
    member: str | None = None

    def __str__(self) -> str:
        subject = f"member {self.member}: " if self.member else ""
        return f"{self.place}: {subject}{self.message}"


class InputError(Exception):
    """Everything that is wrong with the input."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        unique = dict.fromkeys(problems)
        self.problems = sorted(unique, key=lambda p: (p.place.file, p.place.line))
        super().__init__("\n".join(map(str, self.problems)))


class Refusal(Exception):
    """A field's value lies outside what a procedure may be used for."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class SetupError(Exception):
    """The input is sound, but this machine or this call cannot give the output."""
