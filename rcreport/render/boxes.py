"""A tree of mathematics as measured pieces, each as HTML and as placed parts. Lengths are in em.

Heights follow from the line height and the font's ascent, so that a fraction's rule can be put on
the axis and a bracket stretched to what it holds. `math.css` has the matching rules.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape
from itertools import accumulate
from typing import NamedTuple

from rcreport.markup.tree import Atom, Fence, Fraction, Grid, Node, Root, Row, Ruled, Scripts
from rcreport.render.fonts import text_width

ASCENT, DESCENT = 0.8685, 0.3315  # of a line 1.2 high
AXIS = 0.253
RULE = 0.05
SCRIPT = 0.7
BELOW, ABOVE = -0.3 * SCRIPT, 0.55 * SCRIPT
FRACTION_PADDING = 0.5
BRACKET_HEIGHT = 0.853
RADICAL_TOP, RADICAL_HEIGHT, RADICAL_WIDTH = 0.973, 1.232, 0.72
ROOT_PADDING = 0.2
PRIME_WIDTH, F_KERN = 0.22, 0.15 * SCRIPT
NEVER = 1000
BREAKS = {"relation": 0, "comma": 1, "operator": 2, "space": 4}  # the lower, the sooner
WITHIN_BRACKETS = 5
PRIME, ITALIC_D = Atom("′"), Atom("d", "italic")
TAGS = {"italic": "i", "bold": "b"}
RAISED = dict(zip("⁰⁴⁵⁶⁷⁸⁹⁻", "0456789−", strict=True))  # the fonts lack these


class Place(NamedTuple):
    """Of a part within its box, and how much it is stretched."""

    x: float = 0.0
    rise: float = 0.0
    wide: float = 1.0
    tall: float = 1.0


@dataclass(frozen=True)
class Box:
    html: str
    width: float
    ascent: float = ASCENT
    descent: float = DESCENT
    cost: int = NEVER  # of breaking the line before it
    parts: tuple[tuple[Place, "Box | Atom | float"], ...] = ()  # a number is a rule of that width


NOTHING = Box("", 0.0)


def escaped(text: str) -> str:
    safe = escape(text, quote=False)
    return safe if safe.isascii() else re.sub(f"[{''.join(RAISED)}]", _raised, safe)


def _raised(found: re.Match[str]) -> str:
    return f"<sup>{RAISED[found[0]]}</sup>"


def joined(boxes: Sequence[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    html = "".join(box.html for box in boxes)
    for tag in TAGS.values():  # fewer elements are laid out sooner
        html = html.replace(f"</{tag}><{tag}>", "").replace(f"</{tag}> <{tag}>", " ")
    starts = list(accumulate((box.width for box in boxes), initial=0.0))
    return Box(
        html,
        starts[-1],
        max((box.ascent for box in boxes), default=ASCENT),
        max((box.descent for box in boxes), default=DESCENT),
        boxes[0].cost if boxes else NEVER,
        tuple(zip(map(Place, starts), boxes, strict=False)),
    )


def lay_out(row: Row, room: float, tight: bool = False) -> list[Box]:
    """What is wider than `room` is written on the line, so that it can be broken."""
    boxes: list[Box] = []
    after_comma = False
    for node, following in zip(row, (*row[1:], None), strict=False):
        parts = _boxes(node, room, tight)
        if following == PRIME and node == ITALIC_D:  # its stem would touch the prime
            parts = [replace(parts[0], html="<var class=tall>d</var>", width=parts[0].width + 0.1)]
        if after_comma and parts:
            parts[0] = replace(parts[0], cost=BREAKS["comma"])
        after_comma = isinstance(node, Atom) and node.role == "comma"
        boxes += parts
    return boxes


def _whole(row: Row, tight: bool = False) -> Box:
    return joined(lay_out(row, float("inf"), tight)) if row else NOTHING


def _boxes(node: Node, room: float, tight: bool) -> list[Box]:
    match node:
        case Atom():
            return [_atom(node, tight)]
        case Scripts():
            return _scripts(node, room, tight)
        case Fence():
            return _fence(node, room, tight)
        case Fraction(top, bottom):
            if not tight and (box := _fraction(_whole(top), _whole(bottom))).width <= room:
                return [box]
            first, second = (x if len(x) == 1 else (Fence(x),) for x in (top, bottom))
            flat: Row = (*first, Atom("/", role="operator"), *second)
            return lay_out(flat if tight else (Fence(flat, "[", "]"),), room, tight)
        case Root(body, index):
            if not tight and (box := _root(_whole(body))).width <= room:
                return [*lay_out((Scripts((), above=index),) if index else (), room), box]
            power = (Atom("1/"), *(index or (Atom("2"),)))
            return _scripts(Scripts((Fence(body),), above=power), room, tight)
        case Ruled(body, sides):
            box = _whole(body, tight)
            html = f'<span class="{sides}">{box.html}</span>'
            return [Box(html, box.width + 2 * RULE, box.ascent + RULE, box.descent + RULE)]
        case Grid():
            return [_grid(node)]


@lru_cache(maxsize=4096)
def _atom(atom: Atom, tight: bool) -> Box:
    text = atom.text
    if not tight and atom.role in ("operator", "relation"):
        text = f" {text} "
    elif not tight and atom.role == "comma":
        text += " "
    html, width = escaped(text), text_width(text, atom.style)
    if text == "f" and atom.style == "italic":  # it leans far out of its own width
        return Box("<var class=f>f</var>", width + 0.22, parts=((Place(0.12), atom),))
    if tag := TAGS.get(atom.style):
        html = f"<{tag}>{html}</{tag}>"
    cost = NEVER if atom.role == "comma" else BREAKS.get(atom.role, NEVER)
    parts = [(Place(), Atom(text.removesuffix("⁴"), atom.style))]
    if text.endswith("⁴"):
        parts.append((Place(text_width(text[:-1], atom.style), ABOVE, SCRIPT, SCRIPT), Atom("4")))
    return Box(html, width, cost=cost + (atom.text == "×"), parts=tuple(parts))


def _scripts(node: Scripts, room: float, tight: bool) -> list[Box]:
    *before, base = lay_out(node.base, room, tight) or [NOTHING]
    below, above = _whole(node.below, True), _whole(node.above, True)
    html, width, parts = base.html, base.width, [(Place(), base)]
    primed = node.base[-1:] == (PRIME,)
    if node.below:
        html += f"<sub class=primed>{below.html}</sub>" if primed else f"<sub>{below.html}</sub>"
        width -= PRIME_WIDTH * primed + F_KERN * base.html.endswith("f</var>")
        parts.append((Place(width, BELOW, SCRIPT, SCRIPT), below))
        width += SCRIPT * below.width
    if node.above:
        styles, rise = [], ABOVE
        if base.ascent > ASCENT:
            rise = base.ascent - 0.55
            styles.append(f"vertical-align:{rise / SCRIPT:.2f}em")
        # Over a short subscript; after a long one, where it would seem to belong to that.
        if node.below and not primed and below.width <= above.width + 0.1:
            styles.append(f"margin-left:{-below.width + 0.1:.2f}em")
            width -= SCRIPT * (below.width - 0.1)
        style = f' style="{";".join(styles)}"' if styles else ""
        html += f"<sup{style}>{above.html}</sup>"
        parts.append((Place(width, rise, SCRIPT, SCRIPT), above))
        width += SCRIPT * above.width
    return [*before, Box(html, width, base.ascent, base.descent, base.cost, tuple(parts))]


def _fraction(top: Box, bottom: Box) -> Box:
    drop = bottom.ascent + RULE / 2 - AXIS
    html = (
        f'<span class=frac style="vertical-align:{-drop:.3f}em">'
        f"<span class=num>{top.html}</span><span class=den>{bottom.html}</span></span>"
    )
    ascent = AXIS + RULE / 2 + top.ascent + top.descent
    width = max(top.width, bottom.width) + FRACTION_PADDING
    parts = (
        (Place((width - top.width) / 2, ascent - top.ascent), top),
        (Place(0.1, AXIS), width - 0.2),
        (Place((width - bottom.width) / 2, -drop), bottom),
    )
    return Box(html, width, ascent, drop + bottom.descent, parts=parts)


def _stretched(glyph: str, kind: str, place: Place) -> str:
    style = f"transform:translateY({-place.rise:.3f}em) scale({place.wide},{place.tall:.3f})"
    return f'<span class={kind} style="{style}">{escaped(glyph)}</span>'


def _root(body: Box) -> Box:
    top, covered = body.ascent + RULE, body.width + ROOT_PADDING
    scale = (top + body.descent - 0.08) / RADICAL_HEIGHT
    sign = Place(0, top - RADICAL_TOP * scale, 0.76, scale)
    html = f"{_stretched('√', 'radical', sign)}<span class=root>{body.html}</span>"
    parts = (
        (sign, Atom("√")),
        (Place(RADICAL_WIDTH, top - RULE / 2), covered),
        (Place(RADICAL_WIDTH + ROOT_PADDING / 2), body),
    )
    return Box(html, RADICAL_WIDTH + covered, top + 0.1, body.descent, parts=parts)


def _fence(node: Fence, room: float, tight: bool) -> list[Box]:
    inner = [
        replace(box, cost=min(box.cost + WITHIN_BRACKETS, NEVER))
        for box in lay_out(node.body, room - 2, tight)
    ]
    body = joined(inner)

    def bracket(glyph: str) -> Box:
        if body.descent <= DESCENT + RULE or not glyph:
            return _atom(Atom(glyph), tight)
        scale = (body.ascent + body.descent - 0.25) / BRACKET_HEIGHT
        rise = (body.ascent - body.descent) / 2 - AXIS * scale
        width = text_width(glyph)
        place = Place(0.1 - 0.075 * width, rise, 1.15, scale)
        html, parts = _stretched(glyph, "fence", place), ((place, Atom(glyph)),)
        return Box(html, width + 0.2, body.ascent, body.descent, parts=parts)

    return [bracket(node.left), *inner, bracket(node.right)]


def _grid(node: Grid) -> Box:
    cells = [[_whole(cell) for cell in row] for row in node.rows]
    count = max(map(len, cells), default=0)
    gap = 0.0 if node.aligned else 0.8
    columns = [gap + max(row[i].width for row in cells if i < len(row)) for i in range(count)]

    def line(row: Iterable[Box]) -> str:
        return "".join(
            f'<span class=cell style="width:{width:.2f}em;text-align:'
            f'{"right" if node.aligned and not index % 2 else "left"}">{box.html}</span>'
            for index, (box, width) in enumerate(zip(row, columns, strict=False))
        )

    height = sum(joined(row).ascent + joined(row).descent + 0.2 for row in cells)
    html = "".join(f"<span class=rank>{line(row)}</span>" for row in cells)
    return Box(
        f"<span class=grid>{html}</span>", sum(columns), height / 2 + AXIS, height / 2 - AXIS
    )
