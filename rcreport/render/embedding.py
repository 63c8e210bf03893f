"""Fonts in a PDF. A part only names the fonts that come with the install, and the package then
holds each of them once, cut down to the glyphs of all its parts.
"""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import pikepdf
from pikepdf import Dictionary, Name

from rcreport.markup.tree import Style
from rcreport.render import fonts
from rcreport.render.fonts import ALL_FONTS, SERIF, Font
from rcreport.render.pdf_text import characters_of

SIGNATURE = 4  # the bytes by which WeasyPrint tells OpenType from TrueType
SYMBOLIC_SERIF, ITALIC = 6, 64  # flags of a font descriptor
CMAP_BLOCK = 100  # the most entries that one may have


def resource_name(style: Style) -> str:
    """Of a font that formulas and stamps are drawn in."""
    return f"/Formula-{style}"


def shown(text: str, style: Style) -> str:
    """The operator that shows a text in that font."""
    numbers = fonts.glyph_numbers(SERIF[style])
    return "<" + "".join(f"{numbers[character]:04x}" for character in text) + "> Tj"


def _tag(glyphs: Iterable[int]) -> str:
    """Readers take subsets that have one name for the same font."""
    digest = hashlib.sha256(repr(sorted(glyphs)).encode()).digest()
    return "".join(chr(ord("A") + byte % 26) for byte in digest[:6])


def _stand_in(font: Font) -> bytes:
    return font.data()[:SIGNATURE] + font.address.encode()


class PartFonts(dict[Any, Any]):
    """WeasyPrint's table of a document's fonts. Its own subsetting needs a library that many
    machines lack, and without it is slow and writes the time into the font.
    """

    def __setitem__(self, key: Any, font: Any) -> None:
        def subset(glyphs: Collection[int], _: bool) -> None:
            if own := next((x for x in ALL_FONTS if x.data() == font.file_content), None):
                font.file_content = _stand_in(own)
            else:
                font.file_content = fonts.cut(font.file_content, font.index, glyphs=glyphs)
                font.name = f"/{_tag(glyphs)}+".encode() + font.name.partition(b"+")[2]
                font.index = 0

        font.subset = subset
        super().__setitem__(key, font)


def _to_unicode(characters: Mapping[int, str]) -> bytes:
    pairs = [f"<{n:04x}> <{x.encode('utf-16-be').hex()}>" for n, x in characters.items()]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ]
    for start in range(0, len(pairs), CMAP_BLOCK):
        block = pairs[start : start + CMAP_BLOCK]
        lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
    lines.append("endcmap CMapName currentdict /CMap defineresource pop end end")
    return "\n".join(lines).encode()


def _drawing_font(pdf: pikepdf.Pdf, style: Style, characters: set[str]) -> Any:
    """In the form that WeasyPrint gives a font of a part."""
    font = SERIF[style]
    numbers, widths = fonts.glyph_numbers(font), fonts.widths(font)
    used = {numbers[x]: x for x in sorted(characters)}
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        Flags=SYMBOLIC_SERIF + ITALIC * (style == "italic"),
        FontBBox=[0, -250, 1000, 750], Ascent=750, Descent=-250, CapHeight=660,
        ItalicAngle=0, StemV=80,
        FontFile3=pdf.make_stream(_stand_in(font)),
    )  # fmt: skip
    glyphs = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType0,
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        W=[item for n, x in used.items() for item in (n, [round(1000 * widths[x])])],
        FontDescriptor=pdf.make_indirect(descriptor),
    )
    whole = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type0,
        Encoding=Name("/Identity-H"),
        DescendantFonts=[pdf.make_indirect(glyphs)],
        ToUnicode=pdf.make_stream(_to_unicode(used)),
    )
    return pdf.make_indirect(whole)


def _file_of(entry: Any) -> tuple[Any, str]:
    """A font's descriptor, and the key of the file in it."""
    descriptor = entry.DescendantFonts[0].FontDescriptor
    return descriptor, "/FontFile3" if "/FontFile3" in descriptor else "/FontFile2"


def embed(pdf: pikepdf.Pdf, tables: Iterable[Any], drawn: Mapping[Style, set[str]]) -> None:
    """`tables` are the parts' font resources; `drawn` has the characters of formulas and stamps."""
    drawing = {resource_name(x): _drawing_font(pdf, x, drawn[x]) for x in SERIF if drawn[x]}
    entries = list(drawing.values())
    for table in tables:
        entries += [entry for _, entry in sorted(table.items()) if entry.Subtype == Name.Type0]
        for name, entry in drawing.items():
            table[name] = entry
    stood_for = {_stand_in(font): font for font in ALL_FONTS}
    users = defaultdict[Font, list[Any]](list)
    for entry in entries:
        descriptor, key = _file_of(entry)
        if font := stood_for.get(descriptor[key].read_bytes()):
            users[font].append(entry)
    for font, using in users.items():
        glyphs = {number for entry in using for number in characters_of(entry)}
        data, name = fonts.cut(font.data(), glyphs=glyphs), font.file.partition(".")[0]
        details = {"/Subtype": Name.OpenType} if data[:SIGNATURE] == b"OTTO" else {}
        file = pdf.make_stream(data, Dictionary(details or {"/Length1": len(data)}))
        for entry in using:
            descriptor, key = _file_of(entry)
            descriptor[key], descriptor.FontName = file, Name(f"/{_tag(glyphs)}+{name}")
            entry.BaseFont = entry.DescendantFonts[0].BaseFont = descriptor.FontName
