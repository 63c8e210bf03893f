"""Chains of `=` and comparisons, followed across lines and blocks."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from rcreport.audit.arithmetic import READINGS, BeyondLimits, Expression, Unreadable, parse, unit_at
from rcreport.audit.tokens import Token
from rcreport.units import Unit

CONNECTORS = {"so", "then", "thus", "hence", "and", "therefore", "check", "now", "since", "as"}
TAIL = 14  # tokens that are kept of what follows a chain


@dataclass
class Term:
    """What stands between two relations. With no `readings`, it is not numbers alone."""

    relation: str  # to the term before
    tokens: Sequence[Token]
    readings: list[Expression] = field(default_factory=list)
    unit: Unit | None = None
    percent: bool = False
    doubtful: bool = False  # it could also be read as something that cannot be checked
    refusal: str = ""

    @property
    def line(self) -> int:
        return self.tokens[0].line

    @property
    def is_number(self) -> bool:
        return bool(self.readings) and self.readings[0].is_number

    @property
    def name(self) -> str:
        return "".join(x.text for x in self.tokens if x.text not in "{}").casefold()


@dataclass
class Chain:
    terms: list[Term]
    tail: Sequence[Token] = ()


def _bridged(tokens: Sequence[Token]) -> Iterator[Token]:
    """Drop the gaps that an operator or a relation reaches across."""
    before, gaps = Token("stop", "", 0), list[Token]()
    for token in tokens:
        if token.sort == "gap":
            gaps.append(token)
            continue
        lines = sum(gap.text == "\n" for gap in gaps)
        aligned = any(gap.text == "\\\\" for gap in gaps)
        operator = token.sort == "sign" and (token.text in "+*/" or (token.text == "-" and aligned))
        opened = before.sort == "relation" or (before.sort == "sign" and before.text in "+-*/")
        unit = (
            not lines
            and not aligned
            and before.sort == "number"
            and [x.text for x in gaps] == ["$"]
            and token.sort == "word"
        )
        if gaps and not (lines <= 4 and (token.sort == "relation" or operator or opened or unit)):
            yield gaps[-1]
        yield token
        before, gaps = token, []


def _statements(tokens: Sequence[Token]) -> Iterator[tuple[list[Token], int]]:
    """Each run between gaps, stops and commas, with the index that follows it."""
    run: list[Token] = []
    depth = 0
    for index, token in enumerate(tokens):
        if token.sort == "sign":
            depth = max(depth + (token.text in "([{") - (token.text in ")]}"), 0)
        after = tokens[index + 1] if index + 1 < len(tokens) else token
        within_number = bool(run) and run[-1].sort == after.sort == "number" and not after.spaced
        comma = token.text == "," and not depth and not within_number
        if token.sort in ("gap", "stop") or comma:
            yield run, index
            run, depth = [], 0
        else:
            run.append(token)
    yield run, len(tokens)


def _term(relation: str, tokens: Sequence[Token]) -> tuple[Term, Sequence[Token]]:
    """A term, and any words after it that belong to something else."""
    term = Term(relation, tokens)
    try:
        first = parse(tokens)
    except Unreadable as error:
        term.refusal = str(error) if isinstance(error, BeyondLimits) else ""
        return term, ()
    term.unit, count = unit_at(tokens, first.used)
    rest = tokens[first.used + count :]
    term.doubtful = (
        count == 1 and tokens[first.used].sort == "symbol" and len(tokens[first.used].text) == 1
    )
    words = rest[1:] if rest and rest[0].text in ".(" else rest
    if words and words[0].sort != "word":
        return Term(relation, tokens), ()
    if first.operations == ["%"]:  # a result in per cent is a number with a unit
        first, term.percent = parse(tokens[: first.used - 1]), True
        term.readings = [first]
        return term, words
    term.readings = [first]
    for reading in READINGS[1:]:
        with suppress(Unreadable):
            if (other := parse(tokens, reading)).used == first.used:
                term.readings.append(other)
    return term, words


def _first_term(tokens: Sequence[Token]) -> Term:
    while len(tokens) > 1 and tokens[0].sort == "word" and tokens[0].text.casefold() in CONNECTORS:
        tokens = tokens[1:]
    term, words = _term("", tokens)
    # "2 - 3 × 4" may be the second item of a list, and "- 3 × 4" a bullet.
    starts = [x.text for x in tokens[:2]]
    term.doubtful |= starts[0] == "-" or (
        starts[1:] == ["-"] and len(starts[0]) == 1 and not tokens[1].spaced
    )
    return Term("", tokens) if words else term


def chains_of(stream: Sequence[Token]) -> Iterator[Chain]:
    tokens = list(_bridged(stream))
    for run, end in _statements(tokens):
        cuts = [index for index, token in enumerate(run) if token.sort == "relation"]
        if not cuts:
            continue
        terms = [_first_term(run[: cuts[0]])] if cuts[0] else []
        for cut, following in zip(cuts, [*cuts[1:], len(run)], strict=True):
            if cut + 1 == following:
                continue
            term, words = _term(run[cut].text, run[cut + 1 : following])
            terms.append(term)
            if words and following < len(run):
                yield Chain(terms, words[:TAIL])
                terms = [Term("", words)]
            elif words:
                yield Chain(terms, [*words, *tokens[end : end + TAIL]][:TAIL])
                terms = []
        if terms:
            yield Chain(terms, tokens[end : end + TAIL])
