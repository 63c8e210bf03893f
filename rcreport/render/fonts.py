"""The fonts that come with the install: their files and their widths."""

import base64
import io
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from rcreport.markup.tree import Style

UNKNOWN_WIDTH = 1.0  # em; errs on the wide side for a character from another font


@dataclass(frozen=True)
class Font:
    file: str
    family: str
    weight: str = "normal"
    slant: str = "normal"

    @property
    def address(self) -> str:
        return f"font:{self.file}"

    def data(self) -> bytes:
        return (files("rcreport.templates") / "fonts" / self.file).read_bytes()


SERIF: dict[Style, Font] = {
    "upright": Font("STIX-Regular.otf", "Sheet Serif"),
    "italic": Font("STIX-Italic.otf", "Sheet Serif", slant="italic"),
    "bold": Font("STIX-Bold.otf", "Sheet Serif", "bold"),
}
BOLD_ITALIC = Font("STIX-BoldItalic.otf", "Sheet Serif", "bold", "italic")
ARABIC = (Font("Amiri-Regular.ttf", "Sheet Arabic"), Font("Amiri-Bold.ttf", "Sheet Arabic", "bold"))
ALL_FONTS = (*SERIF.values(), BOLD_ITALIC, *ARABIC)


@cache
def widths(font: Font) -> dict[str, float]:
    """Each character's advance, in em."""
    from fontTools.ttLib import TTFont

    face = TTFont(io.BytesIO(font.data()), lazy=True)
    # Numbered names spare the reading of every outline.
    face.setGlyphOrder([str(index) for index in range(face["maxp"].numGlyphs)])
    metrics, em = face["hmtx"].metrics, face["head"].unitsPerEm
    return {chr(code): metrics[name][0] / em for code, name in face.getBestCmap().items()}


def text_width(text: str, style: Style = "upright") -> float:
    table = widths(SERIF[style])
    return sum(
        table.get(x) or (0.45 if "\u0600" <= x <= "\u06ff" or x == "⁴" else UNKNOWN_WIDTH)
        for x in text
    )


def _strangers(characters: set[str], font: Font) -> set[str]:
    return {x for x in characters if not x.isspace()} - widths(font).keys()


def are_held(characters: set[str]) -> bool:
    strange = _strangers(characters, SERIF["upright"])
    return not strange or not _strangers(strange, ARABIC[0])


def fonts_for(characters: set[str]) -> list[Font]:
    strange = _strangers(characters, SERIF["upright"])
    return [font for font in ALL_FONTS if strange or font not in ARABIC]


def embedded(font: Font, characters: set[str]) -> str:
    """A data URI of the font, cut down to the characters in use."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    face = TTFont(io.BytesIO(font.data()), recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(drop_tables=[*subset.Options().drop_tables, "FFTM"]))
    cutter.populate(text="".join(characters))
    cutter.subset(face)
    face.flavor, buffer = "woff", io.BytesIO()
    face.save(buffer)
    return f"data:font/woff;base64,{base64.b64encode(buffer.getvalue()).decode()}"
