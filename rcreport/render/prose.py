"""Users' words as HTML: their Markdown, and their plain text in whichever direction it runs."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markupsafe import Markup

from rcreport.markup.latex import parse_latex
from rcreport.markup.markdown import FIGURE_SCHEME, parser
from rcreport.markup.tree import SPACE, Atom, Row
from rcreport.render.boxes import escaped
from rcreport.render.figures.built_in import DRAWINGS, built_in
from rcreport.render.typeset import ROOM, display, inline

LINKED = re.compile(r"(?i)(?:https?://|mailto:)\S+")
INDENT = 2.0  # em, of each level of a list or quotation
LEAST_ROOM = 4.0
IMAGE = Markup('<img src="{}" alt="{}">')
FIGURE = Markup("<span class=picture>{}<span class=caption>{}</span></span>")
LINE = Markup("<span class=shown>{}</span>")


def direction(text: str) -> str:
    """That of the first letter; WeasyPrint has no `dir=auto`."""
    kinds = (unicodedata.bidirectional(x) for x in text)
    return "rtl" if next((x for x in kinds if x in ("L", "R", "AL")), "L") != "L" else "ltr"


def text(words: str) -> Markup:
    return Markup(escaped(words))


def _math(source: str) -> Row:
    """What cannot be set, as in a student's working, is shown as it was written."""
    try:
        return parse_latex(source)
    except ValueError:
        return tuple(node for word in source.split() for node in (Atom(word), SPACE))


class _Renderer(RendererHTML):
    """Each method named for a token's type renders it. `env` holds the images and the room."""

    def text(self, tokens: Sequence[Token], idx: int, options: Any, env: Any) -> str:
        return escaped(tokens[idx].content)

    def math_inline(self, tokens: Sequence[Token], idx: int, options: Any, env: Any) -> str:
        return str(inline(_math(tokens[idx].content), tokens[idx].meta["room"]))

    def math_block(self, tokens: Sequence[Token], idx: int, options: Any, env: Any) -> str:
        lines = display(_math(tokens[idx].content), tokens[idx].meta["room"])
        return "".join(LINE.format(line) for _, line in lines)

    math_inline_double = math_block

    def image(self, tokens: Sequence[Token], idx: int, options: Any, env: Any) -> str:
        name, children = str(tokens[idx].attrs["src"]), tokens[idx].children or []
        picture = Markup()
        if name.startswith(FIGURE_SCHEME) and name.removeprefix(FIGURE_SCHEME) in DRAWINGS:
            picture = built_in(name.removeprefix(FIGURE_SCHEME))
        elif name in env["images"]:
            picture = IMAGE.format(env["images"][name], tokens[idx].content)
        return str(FIGURE.format(picture, Markup(self.renderInline(children, options, env))))


def _prepare(tokens: Sequence[Token]) -> None:
    """Give math its room, and text its direction; keep headings below the sheet's own."""
    columns = 1
    for index, token in enumerate(tokens):
        if token.type == "table_open":
            end = next(i for i in range(index, len(tokens)) if tokens[i].type == "thead_close")
            columns = sum(x.type == "th_open" for x in tokens[index:end])
        elif token.type == "table_close":
            columns = 1
        elif token.type.startswith("heading"):
            token.tag = "h3" if token.tag <= "h2" else "h4"
        room = ROOM / columns - 1.5 if columns > 1 else ROOM - INDENT * (token.level // 2)
        token.meta["room"] = max(room, LEAST_ROOM)
        if token.type == "inline":
            words = "".join(x.content for x in token.children or () if x.type == "text")
            if direction(words) == "rtl":
                for opener in reversed(tokens[:index]):
                    if opener.nesting != 1 or opener.tag in ("tr", "table"):
                        break
                    opener.attrSet("dir", "rtl")
            _prepare_inline(token.children or [], token.meta["room"])


def _prepare_inline(tokens: Sequence[Token], room: float) -> None:
    for token in tokens:
        token.meta["room"] = room
        if token.type == "link_open" and not LINKED.fullmatch(str(token.attrs["href"])):
            token.attrs = {}
        _prepare_inline(token.children or [], room)


def markdown(source: str, images: Mapping[str, str]) -> Markup:
    tokens = parser().parse(source)
    _prepare(tokens)
    return Markup(_Renderer().render(tokens, parser().options, {"images": images}))
