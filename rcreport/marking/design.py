"""A student's own bars, stirrups and sizes, run through the full check."""

import re
from collections.abc import Mapping
from typing import Any

from rcreport.marking.key import SIZES, Key, faults_of
from rcreport.marking.marks import Answer, Design
from rcreport.members.quantities import plain_text
from rcreport.problems import InputError
from rcreport.record.model import MemberRecord

STEEL = ("bottom", "top", "bars", "stirrups", "ties", "spiral", "legs", "As", "As_prime")
SPACINGS = {"s": ("stirrups", "ties"), "pitch": ("spiral",)}
APPROVING = {
    "ok", "okay", "o k", "pass", "passes", "safe", "adequate", "yes", "true", "satisfactory", "good"
}  # fmt: skip
REJECTING = re.compile(r"not? .*|fail\w*|unsafe|inadequate|no|false|n ?g|unsatisfactory|incomplete")


def design_field(key: Key, name: str) -> str | None:
    """The field that an answer's name stands for, if the problem left that to the student."""
    attribute = key.member.attribute(name)
    if name != attribute and name in key.record.results:  # the force T is not the depth t
        return None
    return (
        attribute if attribute in STEEL + SIZES and getattr(key.member, attribute) is None else None
    )


def _with_unit(key: Key, name: str, value: Any) -> Any:
    """A bare number is in the unit that the key shows."""
    unit = key.record.results["ds"].unit + "2" * name.startswith("As")
    bare = name in (*SIZES, "As", "As_prime") and re.fullmatch(r"[\d.,]+", str(value).strip())
    spaced = name in ("stirrups", "ties", "spiral") and re.search(
        r"@\s*[\d.,]+$", str(value).strip()
    )
    return f"{value} {unit}" if isinstance(value, str) and (bare or spaced) else value


def spacing_as_design(
    key: Key, name: str, written: str, fields: Mapping[str, Any]
) -> dict[str, str]:
    """A spacing alone is a design too: the key's own bar and legs, at that spacing."""
    field = next((x for x in SPACINGS.get(name, ()) if design_field(key, x) == x), None)
    rows = [row for row in key.record.given if row.what in ("Stirrups", "Ties", "Spiral")]
    if not field or field in fields or not rows:
        return {}
    design = {field: f"{rows[0].text.split(',')[0]}@{written}"}
    if (grade := key.record.results.get("fyt")) and not getattr(key.member, "fyt", None):
        design["fyt"] = f"{grade.value:.12g} {grade.unit}"
    if "legs" in key.record.results and design_field(key, "legs") and "legs" not in fields:
        design["legs"] = f"{key.record.results['legs'].value:g}"
    return design


def check_design(key: Key, written: Mapping[str, Any]) -> tuple[Design, Key | None]:
    fields = {name: _with_unit(key, name, value) for name, value in written.items()}
    member = key.member
    if fields.keys() & {"bottom", "top"} and member.kind == "beam":
        # A face that the student left bare is not designed for them.
        fields = {
            side: "none" for side in ("bottom", "top") if getattr(member, side) is None
        } | fields
    # The check needs a section, so the key's size stands in for one that was left out.
    for size in SIZES if fields.keys() & set(STEEL) else SIZES[:1]:
        result = key.record.results.get(size)
        if result and design_field(key, size) and not (size == "h" and getattr(member, "d", None)):
            fields.setdefault(size, f"{result.value:.12g} {result.unit}")
    if fields.keys() & {"stirrups", "ties", "spiral"}:
        fields["stirrup_bar"] = None
    if "h" in fields and member.kind == "beam":
        fields |= dict.fromkeys({"mu"} & type(member).model_fields.keys())
    try:
        own = key.with_fields(fields)
    except InputError as error:
        return Design("unreadable", diagnosis=error.problems[0].message), None
    return judged(own.record, key.record), own


def judged(record: MemberRecord, key: MemberRecord) -> Design:
    """A design is not charged with what is left open in the key too."""
    if failed := faults_of(record, key):
        return Design("fail", failed, record=record)
    left_open = {item.key for item in key.incomplete if key.reinforcement.designed}
    if gaps := [item for item in record.incomplete if item.key not in left_open]:
        diagnosis = f"{gaps[0].what} could not be checked"
        return Design("incomplete", diagnosis=diagnosis, record=record)
    return Design("info" if record.status == "info" else "pass", record=record)


def approves(written: Any) -> bool | None:
    """None where a conclusion cannot be read."""
    words = (
        " ".join(re.sub(r"[\W_]+", " ", plain_text(written[:200]).casefold()).split())
        if isinstance(written, str)
        else ""
    )
    words = re.sub(r"^(?:so )?(?:the )?(?:design|section|beam|column|it) is ", "", words)
    return True if words in APPROVING else False if REJECTING.fullmatch(words) else None


def mark_conclusion(written: Any, design: Design) -> Answer:
    fails = design.status == "fail"
    expected, said = "not ok" if fails else "ok", approves(written)
    if said is None:
        return Answer("unreadable", str(written)[:60], expected, diagnosis="write ok or not ok")
    if not fails and design.record and (gaps := design.record.incomplete):
        why = f"{gaps[0].what} could not be checked, so either conclusion is accepted"
        return Answer("correct", "ok" if said else "not ok", "incomplete", diagnosis=why)
    diagnosis = "UNSAFE: it was called OK, and it fails" if said and fails else None
    return Answer(
        "correct" if said != fails else "wrong",
        "ok" if said else "not ok",
        expected,
        diagnosis=diagnosis,
    )
