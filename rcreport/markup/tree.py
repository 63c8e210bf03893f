"""Mathematics as it is laid out, whether it came from a formula or from LaTeX."""

from dataclasses import dataclass
from typing import Literal

Style = Literal["upright", "italic", "bold"]
Role = Literal["operand", "operator", "relation", "comma", "space"]


@dataclass(frozen=True)
class Atom:
    text: str
    style: Style = "upright"
    role: Role = "operand"


@dataclass(frozen=True)
class Fraction:
    top: "Row"
    bottom: "Row"


@dataclass(frozen=True)
class Root:
    body: "Row"
    index: "Row" = ()


@dataclass(frozen=True)
class Scripts:
    base: "Row"
    below: "Row" = ()
    above: "Row" = ()


@dataclass(frozen=True)
class Fence:
    body: "Row"
    left: str = "("
    right: str = ")"


@dataclass(frozen=True)
class Ruled:
    body: "Row"
    sides: Literal["over", "under", "boxed"]


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple["Row", ...], ...]
    aligned: bool = False  # on the sign that starts every second cell


Node = Atom | Fraction | Root | Scripts | Fence | Ruled | Grid
Row = tuple[Node, ...]
SPACE = Atom(" ", role="space")


def operator(sign: str) -> Atom:
    return Atom(sign, role="operator")


def relation(sign: str) -> Atom:
    return Atom(sign, role="relation")


def letter(character: str) -> Atom:
    """Variables are italic, but for Greek capitals."""
    slanted = character.isalpha() and character < "ԯ" and not "Α" <= character <= "Ω"
    return Atom(character, "italic" if slanted else "upright")
