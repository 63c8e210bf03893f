"""What the sheets and the terminal both say about a member."""

from collections.abc import Iterable

from rcreport.record.model import Check, MemberRecord, TableReading, Unchecked
from rcreport.record.numbers import ratio_text

VERDICTS = {"pass": "PASS", "incomplete": "INCOMPLETE", "fail": "FAIL", "info": "NO VERDICT"}


def heading(member: MemberRecord) -> str:
    subject = member.title or (member.kind.capitalize() if member.units else "")
    return f"{member.id} · {subject}" if subject else member.id


def verdict(member: MemberRecord) -> str:
    waived = f" · waived: {topics(member.waivers)}" if member.waivers else ""
    return _headline(member) + waived


def _headline(member: MemberRecord) -> str:
    word, governing = VERDICTS[member.status], member.governing
    if member.status == "incomplete":
        return f"{word} · not checked: {topics(member.incomplete)}"
    if member.status == "info":
        return f"{word} · no load was checked"
    # A low utilization beside FAIL would read as reassurance.
    if member.status == "fail" and (governing is None or governing.ok):
        return f"{word} · {topics(member.failures)}"
    if governing is None or governing.ratio is None:
        return word
    return f"{word} · utilization {ratio_text(governing.ratio)} ({topic(governing)})"


def topic(check: Check | Unchecked) -> str:
    return check.what.replace("$", "") if check.key == "custom" else check.key.replace("_", " ")


def topics(checks: Iterable[Check | Unchecked]) -> str:
    return ", ".join(dict.fromkeys(map(topic, checks)))


def outcome(check: Check) -> str:
    return "OK" if check.ok else "WAIVED" if check.waived else "NOT OK"


def waivers(member: MemberRecord) -> list[str]:
    """Plain text, since each holds the engineer's own words."""
    texts = (f"{topic(check).capitalize()}: {check.reason}" for check in member.waivers)
    return list(dict.fromkeys(texts))


def steel(member: MemberRecord) -> str:
    """A design that fails or is incomplete is never offered as one to build."""
    found = member.reinforcement
    lead = (
        "Steel checked" if not found.designed else "Steel tried" if member.rejected else "Provide"
    )
    return f"{lead}: {found.text}." if found.text else ""


def as_sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + "." * (not text.endswith("."))


def table_heading(table: TableReading) -> str:
    name = table.file + f", sheet {table.sheet}" * bool(table.sheet)
    return f"{name}: {table.use}, from {table.taken}" if table.use else name
