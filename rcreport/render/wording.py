"""What the sheets and the terminal both say about a member."""

from rcreport.record.model import Check, MemberRecord
from rcreport.record.numbers import ratio_text

VERDICTS = {"pass": "PASS", "fail": "FAIL", "info": "NO VERDICT"}


def heading(member: MemberRecord) -> str:
    subject = member.title or (member.kind.capitalize() if member.units else "")
    return f"{member.id} · {subject}" if subject else member.id


def verdict(member: MemberRecord) -> str:
    word, governing = VERDICTS[member.status], member.governing
    if member.status == "info":
        return f"{word} · no load was checked"
    if governing is None or governing.ratio is None:
        return word
    # A low utilization beside FAIL would read as reassurance.
    if member.status == "fail" and governing.ok:
        return f"{word} · {', '.join(dict.fromkeys(topic(check) for check in member.failures))}"
    return f"{word} · utilization {ratio_text(governing.ratio)} ({topic(governing)})"


def topic(check: Check) -> str:
    return check.what.replace("$", "") if check.key == "custom" else check.key.replace("_", " ")


def outcome(check: Check) -> str:
    return "OK" if check.ok else "NOT OK"


def steel(member: MemberRecord) -> str:
    """A design that fails is never offered as one to build."""
    found = member.reinforcement
    lead = (
        "Steel checked" if not found.designed else "Steel tried" if member.failures else "Provide"
    )
    return f"{lead}: {found.text}." if found.text else ""


def as_sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + "." * (not text.endswith("."))
