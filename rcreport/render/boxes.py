"""A tree of mathematics as measured pieces of HTML. Lengths are in em.

Heights follow from the line height and the font's ascent, so that a fraction's rule can be put on
the axis and a bracket stretched to what it holds. `math.css` has the matching rules.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from html import escape

from rcreport.markup.tree import Atom, Fence, Fraction, Grid, Node, Root, Row, Ruled, Scripts
from rcreport.render.fonts import text_width

ASCENT, DESCENT = 0.8685, 0.3315  # of a line 1.2 high
AXIS = 0.253
RULE = 0.05
SCRIPT = 0.7
FRACTION_PADDING = 0.5
BRACKET_HEIGHT = 0.853
RADICAL_TOP, RADICAL_HEIGHT, RADICAL_WIDTH = 0.973, 1.232, 0.72
ROOT_PADDING = 0.2
PRIME_WIDTH = 0.22
NEVER = 1000
BREAKS = {"relation": 0, "comma": 1, "operator": 2, "space": 4}  # the lower, the sooner
WITHIN_BRACKETS = 5
TAGS = {"italic": "i", "bold": "b"}
RAISED = dict(zip("⁰⁴⁵⁶⁷⁸⁹⁻", "0456789−", strict=True))  # the fonts lack these


@dataclass(frozen=True)
class Box:
    html: str
    width: float
    ascent: float = ASCENT
    descent: float = DESCENT
    cost: int = NEVER  # of breaking the line before it


def escaped(text: str) -> str:
    safe = escape(text, quote=False)
    return safe if safe.isascii() else re.sub(f"[{''.join(RAISED)}]", _raised, safe)


def _raised(found: re.Match[str]) -> str:
    return f"<sup>{RAISED[found[0]]}</sup>"


def joined(boxes: Sequence[Box]) -> Box:
    html = "".join(box.html for box in boxes)
    for tag in TAGS.values():  # fewer elements are laid out sooner
        html = html.replace(f"</{tag}><{tag}>", "").replace(f"</{tag}> <{tag}>", " ")
    return Box(
        html,
        sum(box.width for box in boxes),
        max((box.ascent for box in boxes), default=ASCENT),
        max((box.descent for box in boxes), default=DESCENT),
        boxes[0].cost if boxes else NEVER,
    )


def lay_out(row: Row, room: float, tight: bool = False) -> list[Box]:
    """What is wider than `room` is written on the line, so that it can be broken."""
    boxes: list[Box] = []
    after_comma = False
    for node, following in zip(row, (*row[1:], None), strict=False):
        parts = _boxes(node, room, tight)
        if following == Atom("′") and node == Atom("d", "italic"):  # its stem would touch the prime
            parts = [Box("<var class=tall>d</var>", parts[0].width + 0.1)]
        if after_comma and parts:
            parts[0] = replace(parts[0], cost=BREAKS["comma"])
        after_comma = isinstance(node, Atom) and node.role == "comma"
        boxes += parts
    return boxes


def _whole(row: Row, tight: bool = False) -> Box:
    return joined(lay_out(row, float("inf"), tight))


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


def _atom(atom: Atom, tight: bool) -> Box:
    text = atom.text
    if not tight and atom.role in ("operator", "relation"):
        text = f" {text} "
    elif not tight and atom.role == "comma":
        text += " "
    html = escaped(text)
    if atom == Atom("f", "italic"):  # it leans far out of its own width
        return Box("<var class=f>f</var>", text_width(text, atom.style) + 0.22)
    if tag := TAGS.get(atom.style):
        html = f"<{tag}>{html}</{tag}>"
    cost = NEVER if atom.role == "comma" else BREAKS.get(atom.role, NEVER)
    return Box(html, text_width(text, atom.style), cost=cost + (atom.text == "×"))


def _scripts(node: Scripts, room: float, tight: bool) -> list[Box]:
    *before, base = lay_out(node.base, room, tight) or [Box("", 0)]
    html, width, below, above = (
        base.html,
        base.width,
        _whole(node.below, True),
        _whole(node.above, True),
    )
    primed = node.base[-1:] == (Atom("′"),)
    if node.below:
        html += f"<sub class=primed>{below.html}</sub>" if primed else f"<sub>{below.html}</sub>"
        width += SCRIPT * below.width - PRIME_WIDTH * primed
    if node.above:
        styles = []
        if base.ascent > ASCENT:
            styles.append(f"vertical-align:{(base.ascent - 0.55) / SCRIPT:.2f}em")
        # Over a short subscript; after a long one, where it would seem to belong to that.
        stacked = bool(node.below) and not primed and below.width <= above.width + 0.1
        if stacked:
            styles.append(f"margin-left:{-below.width + 0.1:.2f}em")
        style = f' style="{";".join(styles)}"' if styles else ""
        html += f"<sup{style}>{above.html}</sup>"
        width += SCRIPT * (above.width - stacked * (below.width - 0.1))
    return [*before, replace(base, html=html, width=width)]


def _fraction(top: Box, bottom: Box) -> Box:
    drop = bottom.ascent + RULE / 2 - AXIS
    html = (
        f'<span class=frac style="vertical-align:{-drop:.3f}em">'
        f"<span class=num>{top.html}</span><span class=den>{bottom.html}</span></span>"
    )
    ascent = AXIS + RULE / 2 + top.ascent + top.descent
    return Box(html, max(top.width, bottom.width) + FRACTION_PADDING, ascent, drop + bottom.descent)


def _stretched(glyph: str, kind: str, rise: float, scale: str) -> str:
    style = f"transform:translateY({-rise:.3f}em) scale({scale})"
    return f'<span class={kind} style="{style}">{escaped(glyph)}</span>'


def _root(body: Box) -> Box:
    top = body.ascent + RULE
    scale = (top + body.descent - 0.08) / RADICAL_HEIGHT
    sign = _stretched("√", "radical", top - RADICAL_TOP * scale, f".76,{scale:.3f}")
    html = f"{sign}<span class=root>{body.html}</span>"
    return Box(html, RADICAL_WIDTH + body.width + ROOT_PADDING, top + 0.1, body.descent)


def _fence(node: Fence, room: float, tight: bool) -> list[Box]:
    inner = [
        replace(box, cost=min(box.cost + WITHIN_BRACKETS, NEVER))
        for box in lay_out(node.body, room - 2, tight)
    ]
    body = joined(inner)

    def bracket(glyph: str) -> Box:
        if body.descent <= DESCENT + RULE or not glyph:
            return Box(escaped(glyph), text_width(glyph))
        scale = (body.ascent + body.descent - 0.25) / BRACKET_HEIGHT
        rise = (body.ascent - body.descent) / 2 - AXIS * scale
        html = _stretched(glyph, "fence", rise, f"1.15,{scale:.3f}")
        return Box(html, text_width(glyph) + 0.2, body.ascent, body.descent)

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
