"""What every member has."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field, model_validator

from rcreport.members.fields import (
    Aggregate,
    Choice,
    Concrete,
    Cover,
    Markdown,
    Modulus,
    Name,
    Number,
    OneBar,
    Steel,
    Text,
    Words,
    closest,
)
from rcreport.units import Quantity

Fault = tuple[str, str]  # a field, and what is wrong with it
ACI_CODES = ("ACI 318-11", "ACI 318-14", "ACI 318-19")
ECP_CODES = ("ECP 203-2001", "ECP 203-2007", "ECP 203-2018")
UNITS_OFFERED = {"ACI": ("SI", "US"), "ECP": ("SI", "MKS")}
CODE = Choice(*ACI_CODES, *ECP_CODES, **{code.replace("318", "318M"): code for code in ACI_CODES})
UNITS_CHOICE = Choice("SI", "US", "MKS")
BAR_SERIES = Choice("inch", "soft-metric", "mm")
BAR_AREAS = Choice("nominal", "circle")


def about(text: str, *aliases: str) -> Any:
    """An optional field, with its line in the reference and its other names."""
    return Field(None, description=text, json_schema_extra={"aliases": list(aliases)})


def needed(text: str, *aliases: str) -> Any:
    return Field(description=text, json_schema_extra={"aliases": list(aliases)})


def _spelling(name: str) -> str:
    return re.sub(r"[\s-]+", "_", re.sub("[′’`´]", "'", name.strip()))


@dataclass(frozen=True)
class Draft:
    """A member's fields while it is being read: some may be there and yet unreadable."""

    values: Mapping[str, Any]
    unreadable: frozenset[str] = frozenset()
    inherited: frozenset[str] = frozenset()  # taken from `defaults`

    def has(self, *names: str) -> bool:
        return any(name in self.values or name in self.unreadable for name in names)

    def own(self, name: str) -> bool:
        return self.has(name) and name not in self.inherited

    def get(self, name: str) -> Any:
        return self.values.get(name)

    def out_of_order(self, lesser: str, greater: str, *, or_equal: bool = False) -> Iterator[Fault]:
        first, second = self.get(lesser), self.get(greater)
        if not (isinstance(first, Quantity) and isinstance(second, Quantity)):
            return
        if first.size > second.size or (first.size == second.size and not or_equal):
            relation = "no more than" if or_equal else "less than"
            yield lesser, f"{lesser} = {first} must be {relation} {greater} = {second}; check both"


class Fields(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, populate_by_name=True)

    @classmethod
    @cache
    def names(cls) -> dict[str, str]:
        """Every accepted name, with the attribute that it sets."""
        table = {}
        for attribute, field in cls.model_fields.items():
            extra: Any = field.json_schema_extra or {}
            for name in (cls.public(attribute), *extra.get("aliases", ())):
                table[name] = attribute
        return table

    @staticmethod
    def public(attribute: str) -> str:
        return attribute.removesuffix("_")

    @classmethod
    def attribute(cls, name: str) -> str | None:
        """Letter case is free, except where it tells two fields apart, as with d and D."""
        name = _spelling(name)
        if name in cls.names() or name in ("d", "D"):
            return cls.names().get(name)
        alike = {to for known, to in cls.names().items() if known.casefold() == name.casefold()}
        return alike.pop() if len(alike) == 1 else None

    @classmethod
    def unknown(cls, name: str) -> str:
        likely = closest(_spelling(name), cls.names())
        fields = ", ".join(map(cls.public, cls.model_fields))
        remedy = f"did you mean '{likely}'?" if likely else f"the fields are {fields}"
        return f"unknown field '{name[:60]}'; {remedy}"

    @model_validator(mode="before")
    @classmethod
    def _by_attribute(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            fields = ", ".join(map(cls.public, cls.model_fields))
            raise ValueError(f"each entry is a group of fields; write some of {fields}")
        renamed = {cls.attribute(name) or name: value for name, value in data.items()}
        if len(renamed) < len(data):
            raise ValueError("one field is given under two names; keep one")
        if strangers := [name for name in renamed if name not in cls.model_fields]:
            raise ValueError(" And: ".join(map(cls.unknown, strangers)))
        return renamed


class Member(Fields):
    kind: ClassVar[str]
    markdown: ClassVar[tuple[str, ...]] = ("question", "notes")

    id: Name = needed("The member's name, unique in the file", "label", "name", "mark")
    title: Text | None = about("Printed after the id")
    question: Markdown | None = about("Printed before the given data")
    notes: Markdown | None = about("Printed after the working")

    @classmethod
    def faults(cls, draft: Draft) -> Iterator[Fault]:
        """What is wrong between fields that are each right alone."""
        yield from ()


class Note(Member):
    kind = "note"
    markdown = (*Member.markdown, "text")

    text: Markdown = needed("The note, in Markdown with `$math$`")


class Calculated(Member):
    code: Annotated[str, CODE] = needed("The design code and its edition")
    units: Annotated[str, UNITS_CHOICE] = needed(
        "Of the sheets. Default: the system in which the concrete strength is written"
    )
    moment_unit: Annotated[str, Choice("kip-in", "kip-ft")] | None = about(
        "How US sheets show moments. Default kip-in"
    )
    symbols: dict[str, Annotated[str, Words(40)]] | None = about(
        "A course's own symbol for a result key: `{Mu_single: M_u2}`"
    )


class Reinforced(Calculated):
    fy: Steel = needed("Yield strength of the bars")
    fyt: Steel | None = about("Of stirrups, ties and spirals. Default `fy`", "fyp", "fyv")
    aggregate: Aggregate | None = about("Largest aggregate. Default ¾ in or 19 mm")
    cover: Cover | None = about("Clear, to the stirrup. Default 1.5 in or 40 mm (ACI), 25 mm (ECP)")
    bar: OneBar | None = about("The size of the main bars to design with")
    stirrup_bar: OneBar | None = about("Default #3 or Ø10 (ACI), Ø8 (ECP)")
    bar_areas: Annotated[str, BAR_AREAS] | None = about(
        "`circle` takes π d²/4, with #n as n/8 in. Default nominal"
    )
    bar_series: Annotated[str, BAR_SERIES] | None = about(
        "What #n means, and which sizes the program chooses from"
    )
    displaced_concrete: Annotated[str, Choice("deduct", "ignore")] | None = about(
        "Whether bars displace concrete of the block. Default deduct (ACI), ignore (ECP)"
    )


class Aci(Reinforced):
    fc: Concrete = needed("Cylinder strength", "f'c", "fc'")
    Ec: Modulus | None = about("Default from `fc`, for normalweight concrete")
    lambda_: Annotated[float, Number(0.75, 1)] | None = about("Lightweight factor. Default 1", "λ")


class Ecp(Reinforced):
    fcu: Concrete = needed("Cube strength")
    method: Annotated[str, Choice("zones", "eccentricity", "Ms", "diagram")] | None = about(
        "How steel for M and N is found. Default zones; one that is named neglects neither"
    )
    equation: Annotated[str, Choice("C1-J", "mu")] | None = about(
        "How steel for a moment is found. Default C1-J"
    )
