"""Users' Markdown as tokens. HTML in it is text."""

from collections.abc import Iterator, Sequence
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from rcreport.markup.latex import parse_latex

FIGURE_SCHEME = "figure:"


class _Parser(MarkdownIt):
    """Addresses are kept as written; what may be loaded or linked is decided on use."""

    def normalizeLink(self, url: str) -> str:
        return url

    def validateLink(self, url: str) -> bool:
        return True


@cache
def parser() -> MarkdownIt:
    markdown = _Parser("commonmark", {"html": False}).enable(["table", "strikethrough"])
    # With these rules "$5 or $6" is money.
    return markdown.use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_digits=False,
        double_inline=True,
    )


def walk(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        yield from walk(token.children or ())


def survey(text: str) -> tuple[list[str], list[str]]:
    """The images that a text names, and what is wrong with its math."""
    images, faults = [], []
    for token in walk(parser().parse(text)):
        if token.type == "image":
            images.append(str(token.attrs["src"]))
        elif token.type.startswith("math"):
            try:
                parse_latex(token.content)
            except ValueError as error:
                start = " ".join(token.content.split())[:40]
                faults.append(f"the math '{start}' cannot be set, since {error}; mend its LaTeX")
    return images, faults
