"""The record as JSON."""

import json
from dataclasses import fields, is_dataclass
from typing import Any

from rcreport.record.model import Record


def _fields_of(value: Any) -> dict[str, Any]:
    if not is_dataclass(value):
        raise TypeError(f"{type(value).__name__} does not belong in a record")
    return {field.name: getattr(value, field.name) for field in fields(value)}


def to_json(record: Record, indent: int | None = 1) -> str:
    return json.dumps(
        record, default=_fields_of, ensure_ascii=False, allow_nan=False, indent=indent
    )
