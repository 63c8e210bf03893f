"""The user's own lines: values, formulas, checks and text."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, model_validator

from rcreport.members.fields import Name, Text, Words
from rcreport.members.model import Fields, about, needed

Written = Annotated[str, Words(500)]
KINDS = ("formula", "check", "text", "step")


class OwnLine(Fields):
    formula: Written | None = about("`M = w*L**2/8`, or a value: `w = 12 kN/m`")
    check: Written | None = about("`M <= M_cap`")
    text: Annotated[str, Words(2000)] | None = about("A sentence, with `$symbols$`")
    step: Text | None = about("Starts a step of this title", "title", "heading")
    what: Text | None = about("Printed beside a formula or a check", "description")
    unit: Name | None = about("To show a result in. Default: the sheet's own")
    ref: Name | None = about("Printed at the margin")

    @model_validator(mode="after")
    def _one_kind(self) -> "OwnLine":
        if sum(getattr(self, name) is not None for name in KINDS) != 1:
            raise ValueError(f"write exactly one of {', '.join(KINDS)}")
        return self


class OwnValue(Fields):
    value: Text = needed("A number, with its unit if it has one")
    what: Text | None = about("Printed beside it", "description")


def _as_group(value: Any) -> Any:
    return value if isinstance(value, dict) else {"value": value}


def _spelled_out(value: Any) -> Any:
    """A line may be just its formula or its check."""
    if not isinstance(value, list | tuple) or not value:
        raise ValueError("is a list of lines; start each with '- '")

    def lines() -> Iterator[Any]:
        for item in value:
            yield (
                {"check" if re.search("[<>≤≥]", item) else "formula": item}
                if isinstance(item, str)
                else item
            )

    return list(lines())


OwnValues = dict[str, Annotated[OwnValue, BeforeValidator(_as_group)]]
OwnLines = Annotated[tuple[OwnLine, ...], BeforeValidator(_spelled_out)]
