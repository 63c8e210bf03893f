"""Which steps of a chain follow, which do not, and which cannot be told."""

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from rcreport.audit.arithmetic import BeyondLimits, Unreadable, last_place
from rcreport.audit.chains import Chain, Term, chains_of
from rcreport.audit.tokens import tokens_of
from rcreport.record.numbers import rounded
from rcreport.units import UNITS, Quantity

SLACK = 0.003  # for figures that a calculator carried and the page does not show
ROUGHLY = 0.1
NEARBY = 8  # lines within which a result may follow its expression
# For each written unit, those in which its arithmetic is commonly done.
WORKED_IN = {
    "kip": "lb", "lb": "kip", "kN": "N", "N": "kN", "t": "kg", "kg": "t", "ksi": "psi",
    "psi": "ksi", "kip-in": "lb-in kip-ft", "kip-ft": "kip-in lb-in lb-ft", "lb-in": "kip-in lb-ft",
    "lb-ft": "lb-in kip-ft", "kN-m": "N-mm kN-mm", "N-mm": "kN-m", "t-m": "kg-cm t-cm kg-m",
    "kg-cm": "t-m", "ft": "in", "in": "ft", "m": "mm cm", "mm": "m", "cm": "m", "kip/ft": "lb/ft",
    "lb/ft": "kip/ft", "GPa": "MPa", "m2": "mm2",
}  # fmt: skip
TESTS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
DISOWNED = re.compile(r"\?|\bnot\b|\bn ?\.? ?g\b|\bno\b|unsafe|fail|false|violat")
CAPPED = re.compile(r"\buse\b|\btake\b|\bso\b|govern|adopt|therefore|rightarrow|\\to|∴|→|⇒")


@dataclass(frozen=True)
class Finding:
    line: int
    kind: str  # arithmetic, comparison or rounding
    written: float
    computed: float
    message: str


@dataclass
class Audit:
    file: str
    checked: int = 0
    skipped: int = 0
    findings: list[Finding] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)


def _factors(first: Term, second: Term, chain: Chain) -> list[float]:
    """The conversions from the first term to the second that the written units explain."""
    target = second.unit or next((x.unit for x in reversed(chain.terms) if x.unit), None)
    factors = [1.0, 100.0] if second.percent else [1.0, 0.01] if first.percent else [1.0]
    if target:
        sources = [UNITS[name] for name in WORKED_IN.get(target.name, "").split()]
        sources += [
            x
            for x in (first.unit, *first.readings[0].units)
            if x and x.dimension == target.dimension
        ]
        factors += [source.size / target.size for source in sources]
    return factors if second.unit or second.is_number else factors + [1 / x for x in factors]


def _restating(first: Term, second: Term) -> float | None:
    """The factor, where one number is given again in another unit."""
    if not all(x.is_number and x.unit and not x.doubtful for x in (first, second)):
        return None
    assert first.unit and second.unit
    alike = first.unit.dimension == second.unit.dimension and first.unit.size != second.unit.size
    return first.unit.size / second.unit.size if alike else None


def _allowance(term: Term) -> float:
    """Up to the last figure written; for 1340, half of the last that is not a zero."""
    text = term.readings[0].operands[0]
    zeros = len(text) - max(len(text.rstrip("0")), 2) if text.isdecimal() else 0
    return 10.0**zeros / 2 if zeros > 0 else last_place(text) * (1 - 1e-9)


def _words(chain: Chain) -> str:
    line = chain.terms[-1].tokens[-1].line
    return " ".join(x.text for x in chain.tail if x.line == line and x.sort != "gap").casefold()


class _Auditor:
    def __init__(self, file: str) -> None:
        self.audit = Audit(file)
        self.results: set[str] = set()
        self.pending: Chain | None = None

    def find(self, line: int, kind: str, written: float, computed: float, message: str) -> None:
        self.audit.findings.append(Finding(line, kind, written, float(f"{computed:.6g}"), message))

    def read(self, chain: Chain) -> None:
        chain = self._continued(chain)
        for term in chain.terms:
            if term.refusal:
                self.audit.refused.append(f"line {term.line}: {term.refusal}")
        for first, second in pairwise(chain.terms):
            if second.relation in ("=", "≈"):
                self._count(first, second, self._equality, chain)
        self._comparisons(chain)
        self._bar_count(chain)
        worked = False
        for term in chain.terms:
            if term.is_number and worked:
                self.results.add(term.readings[0].operands[0])
            worked = worked or (bool(term.readings) and not term.is_number)
        last = chain.terms[-1]
        self.pending = chain if last.readings and not last.is_number else None

    def _continued(self, chain: Chain) -> Chain:
        """`x = 2 + 3` and then `x = 5` are one chain."""
        before, head = self.pending, chain.terms[0]
        if (
            not before
            or head.readings
            or len(chain.terms) < 2
            or chain.terms[1].relation not in ("=", "≈")
        ):
            return chain
        names = [term.name for term in before.terms if not term.readings]
        named = any(_same_name(head.name, name) for name in names[:2])
        near = head.line - before.terms[-1].tokens[-1].line <= NEARBY
        if not (named and near and chain.terms[1].is_number):
            return chain
        carried = before.terms[-1]
        return Chain(
            [
                head,
                Term("", carried.tokens, carried.readings, carried.unit, doubtful=carried.doubtful),
                *chain.terms[1:],
            ],
            chain.tail,
        )

    def _count(
        self, first: Term, second: Term, judge: Callable[[Term, Term, Chain], bool], chain: Chain
    ) -> None:
        if not (first.readings and second.readings):
            # A result that follows something with numbers in it, which could not be read.
            numeric = sum(x.sort == "number" for x in first.tokens) > 1
            self.audit.skipped += numeric and second.is_number and bool(second.relation)
            return
        try:
            decided = judge(first, second, chain)
        except Unreadable as error:
            decided = False
            if isinstance(error, BeyondLimits):
                self.audit.refused.append(f"line {first.line}: {error}")
        self.audit.checked += decided
        self.audit.skipped += not decided

    def _values(self, term: Term) -> list[tuple[float, float]]:
        if term.is_number:
            return [(x.evaluate()[0], _allowance(term)) for x in term.readings]
        values = [term.readings[0].evaluate(self.results)]
        for reading in term.readings[1:]:
            try:
                values.append(reading.evaluate(self.results))
            except Unreadable:
                continue
        return values

    def _equality(self, first: Term, second: Term, chain: Chain) -> bool:
        """Returns whether it could be decided."""
        if factor := _restating(first, second):
            return self._conversion(first, second, factor)
        lefts, rights, factors = (
            self._values(first),
            self._values(second),
            _factors(first, second, chain),
        )
        slack = ROUGHLY if second.relation == "≈" else SLACK
        for (left, spread), (right, allowance), factor in (
            (a, b, k) for a in lefts for b in rights for k in factors
        ):
            if (
                abs(left * factor - right)
                <= max(spread * factor, slack * abs(right)) + allowance + 1e-12
            ):
                return True
        computed, written = lefts[0][0], rights[0][0]
        computed *= min(
            factors,
            key=lambda k: (
                abs(math.log(abs(computed * k / written))) if computed * written else k != 1
            ),
        )
        mixed = len({unit.name for term in (first, second) for unit in term.readings[0].units}) > 1
        adopted = first.is_number and second.is_number
        whole = second.is_number and written == round(written) and abs(computed - written) < 1
        size_only = abs(computed + written) <= SLACK * abs(written) + rights[0][1]
        if mixed or adopted or whole or size_only or first.doubtful or second.doubtful:
            return False
        shown = second.readings[0].operands[0] if second.is_number else rounded(written, 5)
        sign = "-" * (written < 0 and second.is_number)
        origin = (
            f"the arithmetic on line {first.line}"
            if first.line != second.line
            else "the arithmetic"
        )
        self.find(
            second.line,
            "arithmetic",
            written,
            computed,
            f"{origin} gives {rounded(computed, 5)}, not {sign}{shown}",
        )
        return True

    def _conversion(self, first: Term, second: Term, factor: float) -> bool:
        """A near miss is left undecided, since 24 in is commonly restated as 600 mm."""
        pairs = [
            (a * factor, b, x) for a, _ in self._values(first) for b, x in self._values(second)
        ]
        computed, written, allowance = min(pairs, key=lambda x: abs(x[0] - x[1]))
        excess = abs(computed - written) - allowance
        if excess > ROUGHLY * abs(computed) + factor * _allowance(first):
            message = f"in that unit it is {rounded(computed, 5)}, not {rounded(written, 6)}"
            self.find(second.line, "arithmetic", written, computed, message)
            return True
        return excess <= SLACK * abs(computed)

    def _comparisons(self, chain: Chain) -> None:
        cuts = [i for i, term in enumerate(chain.terms) if i and term.relation in TESTS]
        groups = [chain.terms[a:b] for a, b in pairwise([0, *cuts, len(chain.terms)])]
        for left, right in pairwise(groups):
            # `x = 5 < y = 7`, with nothing unknown between a value and its sign.
            stated = next((x for x in right[:4] if x.is_number), right[0])
            first = left[-1] if left[-1].readings or len(left) != 2 else left[0]
            if first.readings and stated.readings:
                self._count(first, stated, partial(self._comparison, right[0].relation), chain)

    def _comparison(self, relation: str, first: Term, second: Term, chain: Chain) -> bool:
        (left, spread), (right, allowance) = self._values(first)[0], self._values(second)[0]
        shown = left, right
        if first.unit and second.unit:
            if first.unit.dimension != second.unit.dimension:
                return False
            scale = Quantity(1, second.unit).to(first.unit)
            right, allowance = right * scale, allowance * scale
        elif first.percent != second.percent:
            return False
        elif (first.unit or second.unit) and left * right and not 0.1 < abs(left / right) < 10:
            return False  # one side may be in another unit
        if TESTS[relation](left, right):
            return True
        words = _words(chain)
        tied = abs(left - right) <= (
            1e-9 * abs(right)
            if first.is_number and second.is_number
            else spread + SLACK * abs(right)
        )
        capped = relation in "≤≥" and CAPPED.search(words)
        if (
            tied
            or capped
            or DISOWNED.search(words)
            or first.doubtful
            or second.doubtful
            or min(left, right) < 0
        ):
            return False
        message = f"{rounded(shown[0], 6)} {relation} {rounded(shown[1], 6)} is false"
        self.find(second.line, "comparison", shown[0], shown[1], message)
        return True

    def _bar_count(self, chain: Chain) -> None:
        """An area over a bar's area. How many fit in a row has sums in it, and rounds down."""
        quotient = next((x for x in reversed(chain.terms) if x.readings and not x.is_number), None)
        words = _words(chain)
        names = " ".join(x.name for x in chain.terms if not x.readings)
        if (
            not quotient
            or not re.search(r"bar", f"{names} {words}")
            or re.search(r"row|layer|fit|spac|max", names)
        ):
            return
        operations, last = quotient.readings[0].operations, chain.terms[-1]
        if (
            "/" not in operations
            or set(operations) & {"+", "⌊"}
            or not last.is_number
            or last.unit
            or re.search("area|a_", chain.terms[0].name)
        ):
            return
        said = re.match(
            r"(?:\W*\w+arrow)?\W*(?:use|take|provide|say|try) (\d+) "
            r"(?:bars?\b|\\?[#øφϕ]|\\phi|\\varnothing)",
            words,
        )
        taken = float(said[1]) if said else last.readings[0].evaluate()[0]
        try:
            needed, spread = quotient.readings[0].evaluate(self.results)
        except Unreadable:
            return
        if taken == math.floor(needed) and needed - taken > max(spread, SLACK * needed):
            message = (
                f"{rounded(needed)} bars are needed, and {taken:g} are taken: a count rounds up"
            )
            self.find(last.line, "rounding", taken, needed, message)


def _same_name(first: str, second: str) -> bool:
    """Either may have a word before it, as in `So M = ...`."""
    short, long = sorted((first, second), key=len)
    lead = long.removesuffix(short)
    return short == long or (
        len(lead) >= 2
        and lead != long
        and lead.replace("_", "").isalpha()
        and not lead.endswith("_")
    )


def audit_text(text: str, file: str) -> Audit:
    auditor = _Auditor(file)
    for chain in chains_of(tokens_of(text)):
        auditor.read(chain)
    auditor.audit.findings = sorted(dict.fromkeys(auditor.audit.findings), key=lambda x: x.line)
    return auditor.audit
