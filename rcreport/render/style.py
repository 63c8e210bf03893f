"""How a package is to look."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rcreport.record.model import MemberRecord, Record

DETAILS = ("full", "brief", "summary")
PAPERS = ("A4", "Letter")


@dataclass(frozen=True)
class Style:
    detail: str = "full"
    paper: str | None = None
    draft: bool = False
    front: bool = True  # the cover and the lists after it
    templates: Mapping[str, str] = field(default_factory=dict)  # an office's own, by file name

    def detail_of(self, member: MemberRecord) -> str:
        """A note has no row to stand for it, so it is always printed."""
        return (member.detail or self.detail) if member.units else "full"

    def paper_for(self, record: Record) -> str:
        systems = {member.units for member in record.members if member.units}
        return self.paper or ("Letter" if systems == {"US"} else "A4")

    def has_front(self, record: Record) -> bool:
        alone = len(record.members) == 1 and self.detail_of(record.members[0]) != "summary"
        return self.front and bool(record.project or record.revisions or record.tables or not alone)
