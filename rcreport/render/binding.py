"""Parts bound into one PDF/A-3: sheet numbers, links, bookmarks and attachments.

A part knows nothing of its place in the package, so that it can be laid out alone and kept. Where
a template wants a number it leaves a link to `stamp:...`, and the number is printed here.
"""

import datetime
import io
import json
import mimetypes
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem

from rcreport.record.model import MemberRecord, Record
from rcreport.render import wording
from rcreport.render.boxes import DESCENT
from rcreport.render.embedding import embed, resource_name, shown
from rcreport.render.fonts import SERIF, text_width
from rcreport.render.pdf_text import drawing_hash

LINE_HEIGHT = 1.2
STAMPED = "0123456789 abcdefo"  # sheet numbers, and a hash
MEDIA = mimetypes.MimeTypes()  # not the machine's own table, which differs from one to another
MORE_MEDIA = {
    "yaml": "application/yaml", "yml": "application/yaml", "webp": "image/webp",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}  # fmt: skip


@dataclass
class Section:
    """A part in its place. The front has no member."""

    pdf: pikepdf.Pdf
    first: int
    number: int | None
    member: MemberRecord | None

    @property
    def count(self) -> int:
        return len(self.pdf.pages)


def _stamp(rect: Any, text: str, right: bool) -> bytes:
    corners = [float(x) for x in rect]
    (x0, x1), (y0, y1) = sorted(corners[::2]), sorted(corners[1::2])
    size = (y1 - y0) / LINE_HEIGHT
    x = x1 - text_width(text) * size if right else x0
    font, place = f"{resource_name('upright')} {size:.2f}", f"{x:.2f} {y0 + DESCENT * size:.2f}"
    return f"BT {font} Tf {place} Td {shown(text, 'upright')} ET\n".encode()


class Binder:
    def __init__(
        self, record: Record, parts: Sequence[tuple[int | None, bytes]], input_hash: str
    ) -> None:
        """Each part comes with the index of its member in the record."""
        self.record, self.input_hash, self.pdf = record, input_hash, pikepdf.new()
        self.sections: list[Section] = []
        self.total = 0
        for number, data in parts:
            member = None if number is None else record.members[number]
            self.sections.append(
                Section(pikepdf.open(io.BytesIO(data)), self.total, number, member)
            )
            self.total += self.sections[-1].count
        self.starts = {str(x.number): x.first for x in self.sections}
        for section in self.sections:
            self.pdf.pages.extend(section.pdf.pages)
        self.pages = list(self.pdf.pages)
        self._fonts()
        for index in range(self.total):
            self._finish(index)
        self._bookmarks()
        self._metadata()

    def _fonts(self) -> None:
        listed = [json.loads(str(x.pdf.docinfo.Subject)) for x in self.sections]
        drawn = {style: {y for x in listed for y in x[style]} for style in SERIF}
        drawn["upright"].update(STAMPED)
        embed(self.pdf, (self.pages[x.first].Resources.Font for x in self.sections), drawn)

    def _place(self, index: int, top: Any = None) -> Array:
        page = self.pages[index]
        return Array([page.obj, Name.XYZ, 0, page.mediabox[3] if top is None else top, 0])

    def _finish(self, index: int) -> None:
        page, kept, stamps = self.pages[index], [], b""
        links: Any = page.obj.get("/Annots", ())
        for link in links:
            scheme, _, target = str(link.get("/A", {}).get("/URI", "")).partition(":")
            if scheme == "stamp":
                own = {"sheet": f"{index + 1} of {self.total}", "input": self.input_hash}
                text = own.get(target) or (
                    str(self.starts[target] + 1) if target in self.starts else ""
                )
                stamps += _stamp(link.Rect, text, right=target not in own)
            if scheme in ("stamp", "member") and target in self.starts:
                del link["/A"]
                link.Dest = self._place(self.starts[target])
            if "/Dest" in link or scheme not in ("stamp", "member"):
                kept.append(link)
        page.obj.Annots = Array(kept)
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ\n0.07 0.07 0.07 rg\n" + stamps)

    def _bookmarks(self) -> None:
        with self.pdf.open_outline() as outline:
            group: OutlineItem | None = None
            for section in self.sections:
                name = section.member.group if section.member else None
                if name and (group is None or group.title != name):
                    group = OutlineItem(name, self._place(section.first))
                    outline.root.append(group)
                numbers = {
                    page.objgen: section.first + i for i, page in enumerate(section.pdf.pages)
                }
                items = [self._copied(item, numbers) for item in section.pdf.open_outline().root]
                (group.children if name and group else outline.root).extend(items)

    def _copied(self, item: Any, numbers: Mapping[Any, int]) -> OutlineItem:
        copy = OutlineItem(
            item.title, self._place(numbers[item.destination[0].objgen], item.destination[3])
        )
        copy.children.extend(self._copied(child, numbers) for child in item.children)
        copy.is_closed = True
        return copy

    def _metadata(self) -> None:
        project, first = self.record.project, self.sections[0].pdf
        self.pdf.Root.OutputIntents = self.pdf.copy_foreign(
            first.make_indirect(first.Root.OutputIntents)
        )
        self.pdf.Root.Lang = "en"
        with self.pdf.open_metadata(set_pikepdf_as_editor=False) as metadata:
            metadata["pdfaid:part"], metadata["pdfaid:conformance"] = "3", "B"
            metadata["dc:title"] = project.get("title") or wording.heading(self.record.members[0])
            metadata["xmp:CreatorTool"] = f"rcreport {self.record.tool}"
            metadata["pdf:Producer"] = "WeasyPrint"
            if author := project.get("author") or project.get("student"):
                metadata["dc:creator"] = [author]
            if date := self._date():
                metadata["xmp:CreateDate"] = metadata["xmp:ModifyDate"] = f"{date}T00:00:00+00:00"

    def _date(self) -> str | None:
        """Only one written as 2026-03-02 is beyond doubt."""
        try:
            return datetime.date.fromisoformat(self.record.project.get("date", "")).isoformat()
        except ValueError:
            return None

    @property
    def sheets(self) -> dict[str, tuple[int, int]]:
        """The first and last sheet of each member."""
        return {x.member.id: (x.first + 1, x.first + x.count) for x in self.sections if x.member}

    @property
    def drawings(self) -> list[str]:
        return [drawing_hash(page) for page in self.pages]

    def attach(self, name: str, data: bytes, relationship: str) -> None:
        media = MORE_MEDIA.get(name.rpartition(".")[2].lower()) or MEDIA.guess_type(name)[0]
        details = Dictionary(Size=len(data))
        if date := self._date():
            details.ModDate = f"D:{date.replace('-', '')}000000Z"
        stream = self.pdf.make_stream(
            data,
            Type=Name.EmbeddedFile,
            Subtype=Name("/" + (media or "application/octet-stream")),
            Params=details,
        )
        entry = Dictionary(
            Type=Name.Filespec,
            F=name,
            UF=name,
            EF=Dictionary(F=stream, UF=stream),
            AFRelationship=Name("/" + relationship),
        )
        self.pdf.Root.AF = Array([*self.pdf.Root.get("/AF", ()), self.pdf.make_indirect(entry)])
        if "/Names" not in self.pdf.Root:
            self.pdf.Root.Names = Dictionary(EmbeddedFiles=pikepdf.NameTree.new(self.pdf).obj)
        pikepdf.NameTree(self.pdf.Root.Names.EmbeddedFiles)[name] = self.pdf.Root.AF[-1]

    def to_bytes(self) -> bytes:
        output = io.BytesIO()
        self.pdf.save(
            output,
            deterministic_id=True,
            min_version="1.7",
            fix_metadata_version=False,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
        )
        return output.getvalue()
