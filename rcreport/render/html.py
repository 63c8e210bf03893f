"""The record as a page of HTML, through the templates."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from itertools import accumulate
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateError, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from rcreport.markup.tree import Row
from rcreport.problems import SetupError
from rcreport.record.model import MemberRecord, Record, Side, ValueLine
from rcreport.record.numbers import ratio_text
from rcreport.record.summary import section_text, weights
from rcreport.render import fonts, notation, overview, prose, typeset, wording
from rcreport.render.boxes import Box
from rcreport.render.drawn import Drawings
from rcreport.render.figures.draw import draw
from rcreport.render.figures.section import section
from rcreport.render.style import Style

COURSEWORK = ("student", "student_id", "course", "section", "semester", "instructor", "institution")
STYLE_SHEETS = ("fonts.css", "sheet.css", "math.css", "prose.css")
SMALL_TYPE = 9 / 10.5  # of a description, against a formula
BESIDE = 17.0  # em: the column that a description takes when its formula stands beside it
COMPARISON, GIVEN = 30.0, 10.7  # em: the widest that need not wrap
LONGEST_WORD = 14  # letters; in a table, a longer one may be broken
MARGIN_FIGURE = 215.0, 160.0  # pt
UNBROKEN = re.compile(r"[\d.]+ (?:#\d+|(?:in|ft|[mc]?m)\b)")


@dataclass(frozen=True)
class Equation:
    lines: list[tuple[float, Markup]]
    beside: bool  # short enough to share a row with its description


@lru_cache(maxsize=2048)
def _words(text: str) -> Box:
    return typeset.whole(notation.sentence(text))


def _setter(context: Context) -> typeset.Setter:
    drawings: Drawings | None = context.get("drawings")
    return typeset.as_elements if drawings is None else drawings.html


@pass_context
def _equation(context: Context, line: ValueLine, symbols: dict[str, str]) -> Equation:
    lines, width = typeset.measured_display(notation.equation(line, symbols), _setter(context))
    described = SMALL_TYPE * _words(line.what).width
    cited = SMALL_TYPE * fonts.text_width(line.ref) + 1 if line.ref else 0
    return Equation(lines, described < 1.6 * BESIDE and BESIDE + width + cited < typeset.ROOM + 1)


def _phrase(notate: Callable[[Any, dict[str, str]], Row], room: float) -> Callable[..., Markup]:
    @pass_context
    def phrase(context: Context, subject: Any, symbols: dict[str, str]) -> Markup:
        return typeset.phrase(notate(subject, symbols), room, _setter(context))

    return phrase


def _result(line: ValueLine, symbols: dict[str, str]) -> Row:
    return notation.stated(Side(line.key, line.result, line.unit), symbols)


def _cell(text: str, symbols: dict[str, str]) -> Markup:
    """Plain text, unless it is one of the member's own symbols."""
    if "_" in text and text.replace("′", "'") in symbols.values():
        return Markup(typeset.whole(notation.symbol(text)).html)
    html = prose.text(re.sub(r"^-(?=[\d.]+$)", "−", text))
    overlong = any(len(word) > LONGEST_WORD for word in text.split())
    return Markup("<span class=breakable>{}</span>").format(html) if overlong else html


def _cut(text: str, room: float) -> str:
    """Shorten a text to so many em."""
    if fonts.text_width(text) <= room:
        return text
    widths = accumulate(map(fonts.text_width, text))
    return text[: sum(width <= room - 1 for width in widths)] + "…"


FILTERS: dict[str, Callable[..., Any]] = {
    "words": lambda text: Markup(_words(text).html),
    "text": prose.text,
    "cell": _cell,
    "unbroken": lambda html: Markup(UNBROKEN.sub(r"<span class=unbroken>\g<0></span>", str(html))),
    "cut": _cut,
    "result": _phrase(_result, typeset.ROOM),
    "section_text": section_text,
    "weights": weights,
    "total_weights": overview.total_weights,
    "criteria": overview.criteria,
    "omissions": overview.omissions,
    "table_heading": wording.table_heading,
    "governing": overview.governing,
    "governing_ratio": overview.governing_ratio,
    "word": lambda member: wording.VERDICTS[member.status],
    "units": notation.with_units,
    "direction": prose.direction,
    "markdown": prose.markdown,
    "equation": _equation,
    "compared": _phrase(notation.compared, COMPARISON),
    "given": _phrase(notation.given, GIVEN),
    "figure": draw,
    "margin_figure": lambda figure: section(figure, *MARGIN_FIGURE),
    "ratio": ratio_text,
    "heading": wording.heading,
    "verdict": wording.verdict,
    "outcome": wording.outcome,
    "waivers": wording.waivers,
    "exceptions": overview.exceptions,
    "steel": wording.steel,
    "sentence": wording.as_sentence,
}


@cache
def _built_in(name: str) -> str | None:
    file = files("rcreport.templates") / name
    return file.read_text("utf-8") if "/" not in name and file.is_file() else None


@cache
def _environment(own: tuple[tuple[str, str], ...]) -> Environment:
    """An office's templates come first; `built-in/NAME` reaches the one that they replace."""
    replaced = dict(own)

    def source(name: str) -> str | None:
        return replaced[name] if name in replaced else _built_in(name.removeprefix("built-in/"))

    # Templates may come out of an archive, so those that are not ours run in a sandbox.
    environment = (SandboxedEnvironment if own else Environment)(
        loader=FunctionLoader(source),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    return environment


def load_templates() -> None:
    for name in ("package", "member", "lines", "title-block", "footer"):
        _environment(()).get_template(f"{name}.html")


@dataclass(frozen=True)
class Pages:
    """What every part of one package has in common."""

    style: Style
    project: dict[str, str]
    tool: str
    paper: str
    standalone: bool  # for a browser, where there are no sheets to number
    input_hash: str = ""

    def render(self, name: str, **values: Any) -> str:
        try:
            template = _environment(tuple(self.style.templates.items())).get_template(name)
            coursework = any(name in self.project for name in COURSEWORK)
            return template.render(vars(self), coursework=coursework, **values)
        except (TemplateError, ArithmeticError, RecursionError, TypeError) as error:
            if not self.style.templates:
                raise
            place = f"{getattr(error, 'name', None) or name}:{getattr(error, 'lineno', '')}".rstrip(
                ":"
            )
            raise SetupError(f"--templates: {place}: {error}; mend the template") from None

    def css(self, characters: set[str]) -> str:
        own = [
            name for name in self.style.templates if name.endswith(".css") and not _built_in(name)
        ]
        faces = [
            (font, fonts.embedded(font, characters) if self.standalone else font.address)
            for font in fonts.fonts_for(characters)
        ]
        return "".join(self.render(name, fonts=faces) for name in (*STYLE_SHEETS, *own))

    def front(self, record: Record) -> str:
        return self.render("front.html", record=record)

    def member(
        self, member: MemberRecord, number: int = 0, drawings: Drawings | None = None
    ) -> str:
        """With `drawings`, its formulas are put there and the page only refers to them."""
        detail = self.style.detail_of(member)
        return self.render(
            "member.html", member=member, detail=detail, number=number, drawings=drawings
        )


def pages_of(record: Record, style: Style, *, standalone: bool, input_hash: str = "") -> Pages:
    return Pages(
        style, record.project, record.tool, style.paper_for(record), standalone, input_hash
    )


def standalone(record: Record, style: Style, input_hash: str = "") -> str:
    """One file, with its fonts and images inside it."""
    pages = pages_of(record, style, standalone=True, input_hash=input_hash)
    printed = (x for x in enumerate(record.members) if style.detail_of(x[1]) != "summary")
    body = pages.front(record) if style.has_front(record) else ""
    body += "".join(pages.member(member, number) for number, member in printed)
    css = pages.css(set(body) | set("0123456789"))
    title = record.project.get("title") or wording.heading(record.members[0])
    return pages.render("package.html", body=Markup(body), css=Markup(css), title=title)
