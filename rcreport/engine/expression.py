"""Arithmetic as sympy trees that keep the order in which they were written.

Text is parsed by Python's `ast` and never executed. Every node is built unevaluated, with
`a - b` as `Add(a, Mul(-1, b))` and `a / b` as `Mul(a, Pow(b, -1))`.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import sympy

from rcreport.units import Dimension, ceil, floor

Expr = Any  # sympy has no type hints
Evaluator = Callable[[Mapping[str, float]], float]

NOISE = 1e-13  # of an operand: a sum or a sine that is less is zero


def _add(left: float, right: float) -> float:
    total = left + right
    return 0.0 if abs(total) < NOISE * abs(left) else total


def _of_angle(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda angle: value if abs(value := function(angle)) > 100 * NOISE * abs(angle) else 0.0


sin, cos = _of_angle(math.sin), _of_angle(math.cos)
OF_ANGLES = {"sin": sin, "cos": cos, "tan": lambda angle: sin(angle) / cos(angle)}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
    "abs": abs,
    "ceil": ceil,
    "floor": floor,
    **OF_ANGLES,
    "acos": lambda x: math.acos(math.copysign(1, x) if 1 < abs(x) < 1 + NOISE else x),
    "radians": math.radians,
}
OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": _add,
    "-": lambda left, right: _add(left, -right),
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
}
MINUS_ONE = sympy.S.NegativeOne
PURE = Dimension(0, 0)


class Written(sympy.Symbol):  # type: ignore[misc]
    """A number that keeps its spelling, and that sympy cannot fold into its neighbours."""


class DimensionError(TypeError):
    pass


def to_sympy(node: ast.expr, source: str, leaf: Callable[[str], Expr]) -> Expr:
    """Build the tree of `node`; `leaf` gives the tree of a name."""

    def build(node: ast.expr) -> Expr:
        match node:
            case ast.Constant(int() | float()) if node.end_col_offset:
                return Written(source.encode()[node.col_offset : node.end_col_offset].decode())
            case ast.Name("pi"):
                return sympy.pi
            case ast.Name(name):
                return leaf(name)
            case ast.UnaryOp(ast.USub(), operand):
                return sympy.Mul(MINUS_ONE, build(operand), evaluate=False)
            case ast.BinOp(left, ast.Add(), right):
                return sympy.Add(build(left), build(right), evaluate=False)
            case ast.BinOp(left, ast.Sub(), right):
                negated = sympy.Mul(build(right), MINUS_ONE, evaluate=False)
                return sympy.Add(build(left), negated, evaluate=False)
            case ast.BinOp(left, ast.Mult(), right):
                return sympy.Mul(build(left), build(right), evaluate=False)
            case ast.BinOp(left, ast.Div(), right):
                inverse = sympy.Pow(build(right), MINUS_ONE, evaluate=False)
                return sympy.Mul(build(left), inverse, evaluate=False)
            case ast.BinOp(left, ast.Pow(), right):
                return sympy.Pow(build(left), build(right), evaluate=False)
            case ast.Call(ast.Name(name), arguments, []) if name in FUNCTIONS:
                return sympy.Function(name)(*map(build, arguments))
        raise ValueError(f"not arithmetic: {ast.unparse(node)}")

    return build(node)


def operation(expr: Expr) -> tuple[str, tuple[Expr, ...]]:
    """The operator or function at the top of a tree, as it was written, and its operands."""
    if expr.is_Function:
        return expr.func.__name__, expr.args
    left, right = expr.args
    if expr.is_Add:
        if right.is_Mul and right.args[1] is MINUS_ONE:
            return "-", (left, right.args[0])
        return "+", (left, right)
    if expr.is_Pow:
        return "**", (left, right)
    if left is MINUS_ONE:
        return "neg", (right,)
    if right.is_Pow and right.args[1] is MINUS_ONE:
        return "/", (left, right.args[0])
    return "*", (left, right)


def is_variable(expr: Expr) -> bool:
    return bool(expr.is_Symbol) and not isinstance(expr, Written)


def evaluator(expr: Expr) -> Evaluator:
    """Compile a tree to closures: `subs` would cost milliseconds a call, and `lambdify` execs."""
    if is_variable(expr):
        return operator.itemgetter(expr.name)
    if expr.is_Atom:
        number = math.pi if expr is sympy.pi else float(expr.name)
        return lambda _: number
    name, operands = operation(expr)
    parts = [evaluator(operand) for operand in operands]
    if name in OPERATORS:
        apply, (left, right) = OPERATORS[name], parts
        return lambda values: apply(left(values), right(values))
    if name == "neg":
        return lambda values: -parts[0](values)
    function = FUNCTIONS[name]
    return lambda values: function(*[part(values) for part in parts])


def dimension_of(expr: Expr, variable: Callable[[str], Dimension]) -> Dimension:
    """Raises DimensionError where unlike quantities are added or compared."""
    if expr.is_Atom:
        return variable(expr.name) if is_variable(expr) else PURE
    name, operands = operation(expr)
    found = [dimension_of(operand, variable) for operand in operands]
    first, last = found[0], found[-1]
    if name in ("*", "/"):
        sign = 1 if name == "*" else -1
        return Dimension(first.force + sign * last.force, first.length + sign * last.length)
    if name == "sqrt":
        return Dimension(first.force / 2, first.length / 2)
    if name == "**" and last == PURE:
        if first == PURE:
            return PURE
        try:
            power = evaluator(operands[1])({})
        except KeyError:
            raise DimensionError("a quantity with a unit needs a fixed exponent") from None
        return Dimension(round(first.force * power, 9), round(first.length * power, 9))
    if name in ("+", "-", "neg", "min", "max", "abs"):
        # Zero is zero in any unit.
        alike = {d for d, x in zip(found, operands, strict=True) if x != Written("0")}
        if len(alike) > 1:
            raise DimensionError(f"{name} joins quantities that are not alike")
        return alike.pop() if alike else PURE
    if first != PURE or last != PURE:
        raise DimensionError(f"{name} needs a pure number")
    return PURE
