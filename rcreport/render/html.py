"""The record as a page of HTML, through the templates."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import accumulate
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from rcreport.record.model import Record, ValueLine
from rcreport.record.numbers import ratio_text
from rcreport.render import fonts, notation, prose, typeset, wording
from rcreport.render.figures.draw import draw
from rcreport.render.figures.section import section

COURSEWORK = ("student", "student_id", "course", "section", "semester", "instructor", "institution")
FONTS_GO_HERE = "/* fonts */"
SMALL_TYPE = 9 / 10.5  # of a description, against a formula
BESIDE = 17.0  # em: the column that a description takes when its formula stands beside it
MARGIN_FIGURE = 215.0, 160.0  # pt
UNBROKEN = re.compile(r"[\d.]+ (?:#\d+|(?:in|ft|[mc]?m)\b)")


@dataclass(frozen=True)
class Equation:
    lines: list[tuple[float, Markup]]
    beside: bool  # short enough to share a row with its description


def _equation(line: ValueLine, symbols: dict[str, str]) -> Equation:
    row = notation.equation(line, symbols)
    described = SMALL_TYPE * typeset.width_of(notation.sentence(line.what))
    cited = SMALL_TYPE * fonts.text_width(line.ref) + 1 if line.ref else 0
    beside = described < 1.6 * BESIDE and BESIDE + typeset.width_of(row) + cited < typeset.ROOM + 1
    return Equation(typeset.display(row), beside)


def _cut(text: str, room: float) -> str:
    """Shorten a text to so many em."""
    if fonts.text_width(text) <= room:
        return text
    widths = accumulate(map(fonts.text_width, text))
    return text[: sum(width <= room - 1 for width in widths)] + "…"


FILTERS: dict[str, Callable[..., Any]] = {
    "words": lambda text: typeset.words(notation.sentence(text)),
    "text": prose.text,
    "cell": lambda text: prose.text(re.sub(r"^-(?=[\d.]+$)", "−", text)),
    "unbroken": lambda html: Markup(UNBROKEN.sub(r"<span class=unbroken>\g<0></span>", str(html))),
    "cut": _cut,
    "units": notation.with_units,
    "direction": prose.direction,
    "markdown": prose.markdown,
    "equation": _equation,
    "compared": lambda sides, symbols: typeset.words(notation.compared(sides, symbols)),
    "given": lambda row, symbols: typeset.words(notation.given(row, symbols)),
    "figure": draw,
    "margin_figure": lambda figure: section(figure, *MARGIN_FIGURE),
    "ratio": ratio_text,
    "heading": wording.heading,
    "verdict": wording.verdict,
    "outcome": wording.outcome,
    "steel": wording.steel,
    "sentence": wording.as_sentence,
}


@cache
def _environment() -> Environment:
    folder = files("rcreport.templates")
    environment = Environment(
        loader=FunctionLoader(lambda name: (folder / name).read_text("utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    return environment


def page(record: Record, *, standalone: bool) -> str:
    """A standalone page is for a browser, and has its fonts inside it."""
    systems = {member.units for member in record.members if member.units}
    html = (
        _environment()
        .get_template("package.html")
        .render(
            record=record,
            project=record.project,
            coursework=any(name in record.project for name in COURSEWORK),
            standalone=standalone,
            paper="Letter" if systems == {"US"} else "A4",
        )
    )
    characters = set(html)
    faces = (
        _environment()
        .get_template("fonts.css")
        .render(
            fonts=[
                (font, fonts.embedded(font, characters) if standalone else font.address)
                for font in fonts.fonts_for(characters)
            ]
        )
    )
    return html.replace(FONTS_GO_HERE, faces, 1)
