"""A formula as one box of the page, drawn from the positions that `boxes` has already found.

As elements, formulas are half of WeasyPrint's work. Drawn, they are still text, in fonts that
`embedding` adds.
"""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from rcreport.markup.tree import Atom, Style
from rcreport.render import fonts
from rcreport.render.boxes import DESCENT, RULE, Box, Place
from rcreport.render.embedding import resource_name, shown

SCHEME = "formula:"


class _Run(NamedTuple):
    place: Place
    text: str
    style: Style


def _flattened(box: Box, origin: Place) -> Iterator[tuple[Place, Atom | float]]:
    for place, part in box.parts:
        x, rise = origin.x + origin.wide * place.x, origin.rise + origin.tall * place.rise
        inner = Place(x, rise, origin.wide * place.wide, origin.tall * place.tall)
        yield from _flattened(part, inner) if isinstance(part, Box) else [(inner, part)]


def _runs(atoms: list[tuple[Place, Atom]]) -> list[_Run]:
    """Atoms that run on are one text, so that a search finds them."""
    runs, end = list[_Run](), 0.0
    for place, atom in atoms:
        last = runs[-1] if runs and abs(place.x - end) < 1e-6 else None
        if last and (last.style, last.place[1:]) == (atom.style, place[1:]):
            runs[-1] = last._replace(text=last.text + atom.text)
        elif atom.text:
            runs.append(_Run(place, atom.text, atom.style))
        end = place.x + place.wide * fonts.text_width(atom.text, atom.style)
    return runs


@dataclass(frozen=True)
class Drawing:
    """Has the methods of WeasyPrint's own images. Lengths are in em, up from the baseline."""

    width: float
    ascent: float
    descent: float
    operators: bytes

    def get_intrinsic_size(self, _: float, font_size: float) -> tuple[float, float, float]:
        height = self.ascent + self.descent
        return self.width * font_size, height * font_size, self.width / height

    def draw(self, stream: Any, width: float, _: float, style: Any) -> None:
        size = width / self.width
        stream.set_color(style["color"])
        stream.transform(a=size, d=-size, f=self.ascent * size)
        stream.stream.append(self.operators)


class Drawings(dict[str, Drawing]):
    """Those of one part, by their addresses."""

    def __init__(self) -> None:
        super().__init__()
        self.characters: dict[Style, set[str]] = {style: set() for style in fonts.SERIF}

    def listed(self) -> str:
        return json.dumps({style: "".join(sorted(x)) for style, x in self.characters.items()})

    def html(self, box: Box) -> str:
        """An image; or the box's own elements, where a character needs another font."""
        marks = list(_flattened(box, Place()))
        runs = _runs([(place, x) for place, x in marks if isinstance(x, Atom)])
        if not runs or any(fonts.strangers(x.text, fonts.SERIF[x.style]) for x in runs):
            return box.html
        lines = [
            f"{place.x:.3f} {place.rise - RULE / 2:.3f} {place.wide * width:.3f} {RULE} re f"
            for place, width in marks
            if not isinstance(width, Atom)
        ]
        lines.append("BT")
        for (x, rise, wide, tall), text, style in runs:
            self.characters[style].update(text)
            lines.append(
                f"{resource_name(style)} 1 Tf {wide:.3f} 0 0 {tall:.3f} {x:.3f} {rise:.3f} Tm "
                + shown(text, style)
            )
        drawing = Drawing(box.width, box.ascent, box.descent, "\n".join([*lines, "ET"]).encode())
        address = SCHEME + hashlib.sha256(drawing.operators).hexdigest()[:16]
        self[address] = drawing
        deep = f' style="vertical-align:{-box.descent:.3f}em"' * (box.descent != DESCENT)
        return f'<img class=set src="{address}"{deep}>'
