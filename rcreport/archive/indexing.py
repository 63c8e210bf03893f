"""The members of every archived PDF under a folder."""

from collections.abc import Mapping
from fnmatch import fnmatch
from pathlib import Path

from rcreport.archive.reading import NotOurs, opened
from rcreport.problems import InputError, SetupError
from rcreport.record.summary import section_text

COLUMNS = (
    "file", "project", "number", "revision", "date", "member", "group", "kind", "code", "section",
    "steel", "utilization", "status", "waived",
)  # fmt: skip


def _matches(text: str, pattern: str) -> bool:
    wild = any(mark in pattern for mark in "*?")
    return (
        fnmatch(text.casefold(), pattern.casefold())
        if wild
        else pattern.casefold() in text.casefold()
    )


def index(
    folder: Path, filters: Mapping[str, str | None]
) -> tuple[list[dict[str, str]], list[str]]:
    """The rows that pass every filter, and a word on each PDF that was passed over."""
    if not folder.is_dir():
        raise SetupError(f"{folder} is not a folder; give the one that holds the PDFs")
    rows, notes = [], []
    for path in sorted(x for x in folder.rglob("*") if x.suffix.lower() == ".pdf" and x.is_file()):
        try:
            with opened(path) as archive:
                record = archive.record()
        except InputError as error:
            notes.append(f"{path}: not ours" if isinstance(error, NotOurs) else str(error))
            continue
        job = [record.project.get(name, "") for name in ("title", "number", "revision", "date")]
        for x in (member for member in record.members if member.units):
            use = "" if x.utilization is None else f"{x.utilization:.3f}"
            facts = (
                x.id,
                x.group or "",
                x.kind,
                x.code or "",
                section_text(x),
                x.reinforcement.text,
                use,
                x.status,
                ", ".join(dict.fromkeys(check.key for check in x.waivers)),
            )
            rows.append(
                dict(zip(COLUMNS, (path.relative_to(folder).as_posix(), *job, *facts), strict=True))
            )
    return [
        row for row in rows if all(_matches(row[name], x) for name, x in filters.items() if x)
    ], notes
