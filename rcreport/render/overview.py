"""What the front of a package and its CSV say about all the members together."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from rcreport.record.model import MemberRecord, Record
from rcreport.record.summary import section_text, weights
from rcreport.render import wording
from rcreport.render.notation import sentence, with_units
from rcreport.render.plain import plain
from rcreport.render.spreadsheet import Cell

MATERIALS = {
    "fc": "Concrete, cylinder",
    "fcu": "Concrete, cube",
    "fy": "Bars",
    "fyt": "Stirrups and ties",
    "cover": "Cover",
}
CONVENTIONS = ("Displaced concrete", "Bar areas", "Self-weight")
NAMED_UP_TO = 8
COLUMNS = (
    "id", "group", "kind", "code", "section", "steel", "governing", "utilization", "status",
    "weight", "weight_unit", "not_checked", "waived",
)  # fmt: skip


@dataclass(frozen=True)
class Criterion:
    subject: str
    text: str
    members: str  # empty where it holds for all


Texts = Callable[[MemberRecord], Iterable[str]]


def _holders(members: list[MemberRecord], texts: Texts) -> dict[str, list[str]]:
    """The ids of the members that have each text."""
    found: dict[str, list[str]] = {}
    for member in members:
        for text in dict.fromkeys(texts(member)):
            found.setdefault(text, []).append(member.id)
    return found


def _gathered(subject: str, members: list[MemberRecord], texts: Texts) -> list[Criterion]:
    found = _holders(members, texts)

    def named(ids: list[str]) -> str:
        if len(ids) == len(members):
            return ""
        return ", ".join(ids) if len(ids) <= NAMED_UP_TO else f"{len(ids)} members"

    return [Criterion(subject, with_units(text), named(ids)) for text, ids in found.items()]


def _loading(member: MemberRecord) -> list[str]:
    names = {name.rpartition(".")[2] for name in member.inputs}
    texts = ["Factored loads, as given"] if names & {"Mu", "Vu", "Pu", "Nt", "wu"} else []
    if member.combinations:
        *others, last = member.combinations
        listed = f"{', '.join(others)} and {last}" if others else last
        texts.append(f"Service loads, combined as {listed}")
    return texts


def _stated(name: str, member: MemberRecord) -> list[str]:
    """The rows of the given data that have this key or this description."""
    return [f"{x.text} {x.unit}".strip() for x in member.given if name in (x.key, x.what)]


def criteria(record: Record) -> list[Criterion]:
    members = [member for member in record.members if member.code]
    rows = _gathered("Code", members, lambda x: [f"{x.code}, in {x.units} units"])
    for key, subject in MATERIALS.items():
        rows += _gathered(subject, members, partial(_stated, key))
    rows += _gathered("Loads", members, _loading)
    for what in CONVENTIONS:
        rows += _gathered(what, members, partial(_stated, what))
    return rows


def omissions(members: list[MemberRecord]) -> list[Criterion]:
    """For members that have no sheets of their own to say it on."""
    advice = _gathered("Advice", members, lambda x: x.advice)
    return advice + _gathered(
        "Not checked", members, lambda x: map(wording.as_sentence, x.not_checked)
    )


def exceptions(members: list[MemberRecord]) -> list[Criterion]:
    """What would complete each incomplete member, and every waiver. Each names its members."""

    def remedies(member: MemberRecord) -> list[str]:
        return [plain(sentence(f"{x.what}: {x.remedy}")) for x in member.incomplete]

    return [
        Criterion(subject, text, ", ".join(ids))
        for subject, texts in (("Incomplete", remedies), ("Waived", wording.waivers))
        for text, ids in _holders(members, texts).items()
    ]


def governing(member: MemberRecord) -> str:
    return wording.topics(member.failures or filter(None, [member.governing]))


def governing_ratio(member: MemberRecord) -> float | None:
    """That of the checks which `governing` names."""
    ratios = (check.ratio for check in member.failures if check.ratio is not None)
    return max(ratios, default=None) if member.failures else member.utilization


def total_weights(record: Record) -> dict[str, float]:
    totals: dict[str, float] = {}
    for found in filter(None, map(weights, record.members)):
        if found.total:
            totals[found.mass_unit] = totals.get(found.mass_unit, 0) + found.total
    return totals


def summary_rows(record: Record) -> list[list[Cell]]:
    rows: list[list[Cell]] = [[*COLUMNS]]
    for x in (member for member in record.members if member.units):
        found = weights(x)
        weight: list[Cell] = (
            [round(found.total, 1), found.mass_unit] if found and found.total else [None, None]
        )
        use = None if x.utilization is None else round(x.utilization, 4)
        facts = section_text(x), x.reinforcement.text, governing(x), use, x.status
        remarks = "; ".join(x.not_checked), "; ".join(wording.waivers(x))
        rows.append([x.id, x.group, x.kind, x.code, *facts, *weight, *remarks])
    return rows
