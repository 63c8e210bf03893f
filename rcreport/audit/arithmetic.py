"""The value of a written expression, and how far the rounding of its operands could move it."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from rcreport.audit.tokens import Token
from rcreport.members.dialect import Dialect
from rcreport.members.quantities import find_unit
from rcreport.units import Unit, ceil, floor

DEEPEST = 40
MOST_TOKENS = 600
GREATEST_POWER = 60
BRACKETS = {"(": ")", "[": "]", "{": "}", "⌈": "⌉", "⌊": "⌋", "|": "|"}
WRAPPED: dict[str, Callable[[float], float]] = {"⌈": ceil, "⌊": floor, "|": abs}
TRIGONOMETRY = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
# Ways in which the same marks are honestly meant. An expression is right if any of them is.
READINGS = ("as printed", "wide slash", "mixed number", "lost exponent", "commas part", "degrees")
Value = Callable[[Sequence[float]], float]


class Unreadable(Exception):
    """It is not arithmetic on numbers alone."""


class BeyondLimits(Unreadable):
    pass


def last_place(text: str) -> float:
    mantissa, _, exponent = text.lower().partition("e")
    return 10.0 ** (min(int(exponent or 0), 300) - len(mantissa.partition(".")[2]))


def doubt(text: str, results: Collection[str]) -> float:
    """How far an operand may have been rounded. 0.85 and 600 are constants; 23.53 is not."""
    figures = text.lower().partition("e")[0].replace(".", "").strip("0")
    rounded = len(figures) > 2 or (len(figures) == 2 and float(text) < 0.1 and figures[-1] != "5")
    return last_place(text) / 2 if rounded or (text in results and "." in text) else 0.0


@dataclass
class Expression:
    value: Value
    operands: list[str]
    units: list[Unit]  # written within it
    used: int  # tokens
    operations: list[str] = field(default_factory=list)

    @property
    def is_number(self) -> bool:
        return len(self.operands) == 1 and not self.operations

    def evaluate(self, results: Collection[str] = ()) -> tuple[float, float]:
        """The value, and its doubt. `results` are the numbers that earlier lines arrived at."""
        numbers = [float(text) for text in self.operands]
        try:
            centre, spread = self.value(numbers), 0.0
            for index, text in enumerate(self.operands):
                if step := doubt(text, results):
                    moved = (
                        [*numbers[:index], numbers[index] + x, *numbers[index + 1 :]]
                        for x in (step, -step)
                    )
                    spread += max(abs(self.value(x) - centre) for x in moved)
        except (ArithmeticError, ValueError):
            raise Unreadable from None
        if not math.isfinite(centre + spread):
            raise Unreadable
        return centre, spread


def unit_at(tokens: Sequence[Token], start: int) -> tuple[Unit | None, int]:
    """The longest unit that the tokens from `start` spell, and how many they are."""
    spelling = ""
    best: tuple[Unit | None, int] = None, 0
    for count, token in enumerate(tokens[start : start + 9], start=1):
        powered = (
            token.sort == "number" and token.text in "234" and spelling.endswith(("^", "m", "n"))
        )
        if token.sort in ("word", "symbol") or powered or token.text in "\"'":
            if powered and token.spaced:
                break
            spelling += re.sub("inches|inch", "in", token.text.lower())
        elif spelling and token.sort == "sign" and token.text in "^{}./-*":
            spelling += token.text.strip("{}")
            if token.text != "}":
                continue
        else:
            break
        taken = "".join(x.text for x in tokens[start : start + count])
        if taken.count("{") == taken.count("}") and (unit := find_unit(spelling, Dialect())):
            best = unit, count
    return best


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > GREATEST_POWER:
        raise BeyondLimits(f"an exponent is beyond {GREATEST_POWER}")
    return math.pow(base, exponent)


def _applied(function: Callable[..., float], *parts: Value) -> Value:
    return lambda numbers: function(*(part(numbers) for part in parts))


class _Parser:
    def __init__(self, tokens: Sequence[Token], reading: str) -> None:
        self.tokens, self.reading, self.at, self.depth, self.listing = tokens, reading, 0, 0, 0
        self.operands: list[str] = []
        self.units: list[Unit] = []
        self.operations: list[str] = []

    def peek(self, ahead: int = 0) -> Token:
        index = self.at + ahead
        return self.tokens[index] if index < len(self.tokens) else Token("stop", "", 0)

    def takes(self, *signs: str) -> str:
        token = self.peek()
        if token.sort != "sign" or token.text not in signs:
            return ""
        self.at += 1
        return token.text

    def sum(self) -> Value:
        self.depth += 1
        if self.depth > DEEPEST:
            raise BeyondLimits(f"brackets are nested more than {DEEPEST} deep")
        value = self.product()
        while sign := self.takes("+", "-"):
            self.operations.append("+")
            value = _applied(
                (lambda a, b: a + b) if sign == "+" else (lambda a, b: a - b), value, self.product()
            )
        self.depth -= 1
        return value

    def _adjoins(self) -> bool:
        """Whether a factor follows with no sign before it."""
        token, before, after = self.peek(), self.tokens[self.at - 1], self.peek(1)
        if token.sort == "sign":
            return token.text in "([{⌈⌊" and after.sort != "word"
        return token.sort == "command" or (
            token.sort == "number" and before.text in ")]}" and before.sort == "sign"
        )

    def product(self, slash: bool = True) -> Value:
        value = self.signed()
        while True:
            times = self.peek().text == "x" and self.peek(1).sort == "number"
            self.at += times
            if times or self.takes("*") or self._adjoins():
                self.operations.append("*")
                value = _applied(lambda a, b: a * b, value, self.signed())
            elif slash and self.takes("/"):
                self.operations.append("/")
                divisor = (
                    self.product(slash=False) if self.reading == "wide slash" else self.signed()
                )
                value = _applied(lambda a, b: a / b, value, divisor)
            else:
                return value

    def signed(self) -> Value:
        negative = self.takes("-", "+") == "-"
        value = self.primary()
        if self.takes("^"):
            if self.takes("°") or [x.text for x in self.tokens[self.at : self.at + 3]] == [
                "{",
                "°",
                "}",
            ]:
                self.at += 3 * (self.peek().text == "{")
            else:
                self.operations.append("^")
                value = _applied(_power, value, self._exponent())
        if self.takes("%"):
            self.operations.append("%")
            value = _applied(lambda x: x / 100, value)
        self.takes("°")
        unit, count = unit_at(self.tokens, self.at)
        following = self.peek(count)
        within = following.sort == "sign" and following.text in "+-*/)]}"
        if unit and within and (self.peek().sort != "symbol" or len(self.peek().text) > 1):
            self.units.append(unit)
            self.at += count
        return _applied(lambda x: -x, value) if negative else value

    def _exponent(self) -> Value:
        negative, first = self.takes("-"), len(self.operands)
        value = self.primary()
        fixed = value([float(x) for x in self.operands])  # an exponent is never rounded
        del self.operands[first:]
        return lambda _: -fixed if negative else fixed

    def _operand(self, text: str) -> Value:
        self.operands.append(text)
        index = len(self.operands) - 1
        return lambda numbers: numbers[index]

    def _number(self) -> Value:
        text = self.peek().text
        self.at += 1
        while self.peek().text == "," and self.peek(1).sort == "number" and not self.peek(1).spaced:
            digits = self.peek(1).text
            if self.listing and (
                self.reading == "commas part" or not re.fullmatch(r"\d{3}(\.\d+)?", digits)
            ):
                break
            if "." in text:
                break
            grouped = re.fullmatch(r"\d{3}(\.\d+)?", digits) and text != "0" and len(text) <= 12
            text += digits if grouped and self.reading != "commas part" else f".{digits}"
            self.at += 2
        while (
            self.peek().sort == "number"
            and re.fullmatch(r"\d{3}(\.\d+)?", self.peek().text)
            and text.isdecimal()
        ):
            text += self.peek().text
            self.at += 1
        if len(text) > 40 or text.count(".") > 1:
            raise Unreadable
        if self.reading == "lost exponent" and re.fullmatch("10[2-9]", text) and self.operands:
            return lambda _: 10.0 ** int(text[2])
        whole = self._operand(text)
        if (
            self.reading == "mixed number"
            and text.isdecimal()
            and self.peek().text.endswith("frac")
        ):
            self.operations.append("+")
            return _applied(lambda a, b: a + b, whole, self.primary())
        return whole

    def _closed(self, opener: str) -> Value:
        value = self.sum()
        if not self.takes(BRACKETS[opener]):
            raise Unreadable
        return value

    def primary(self) -> Value:
        token = self.peek()
        if token.sort == "number":
            return self._number()
        if opener := self.takes(*BRACKETS):
            self.operations += [opener] * (opener in WRAPPED)
            return (
                _applied(WRAPPED[opener], self._closed(opener))
                if opener in WRAPPED
                else self._closed(opener)
            )
        if token.sort != "command":
            raise Unreadable
        self.at += 1
        self.operations.append("/" if token.text.endswith("frac") else token.text)
        self.depth += 1
        if self.depth > DEEPEST:
            raise BeyondLimits(f"commands are nested more than {DEEPEST} deep")
        value = self._command(token.text)
        self.depth -= 1
        return value

    def _command(self, name: str) -> Value:
        if name == "pi":
            return lambda _: math.pi
        if name.endswith("frac"):
            if self.peek().text != "{":
                raise Unreadable
            return _applied(lambda a, b: a / b, self.primary(), self.primary())
        if name == "sqrt":
            index = self._closed("[") if self.takes("[") else lambda _: 2.0
            return _applied(lambda x, n: math.pow(x, 1 / n), self.primary(), index)
        if name in ("min", "max"):
            return _applied(min if name == "min" else max, *self._arguments())
        if name == "arccos":
            return _applied(
                lambda x: math.degrees(math.acos(x)) if self.reading == "degrees" else math.acos(x),
                self.primary(),
            )
        turn = math.radians if self.reading == "degrees" else float
        return _applied(lambda x: TRIGONOMETRY[name](turn(x)), self.primary())

    def _arguments(self) -> list[Value]:
        if not (opener := self.takes("(", "[")):
            raise Unreadable
        self.listing += 1
        values = [self.sum()]
        while self.takes(","):
            values.append(self.sum())
        self.listing -= 1
        if not self.takes(BRACKETS[opener]):
            raise Unreadable
        return values if values[1:] else values * 2


def parse(tokens: Sequence[Token], reading: str = READINGS[0]) -> Expression:
    """The arithmetic at the start of `tokens`."""
    parser = _Parser(tokens[:MOST_TOKENS], reading)
    try:
        value = parser.sum()
    except (ArithmeticError, ValueError):
        raise Unreadable from None
    if parser.at >= MOST_TOKENS:
        raise BeyondLimits(f"an expression is longer than {MOST_TOKENS} marks")
    return Expression(value, parser.operands, parser.units, parser.at, parser.operations)
