"""Terms. Each holds its float at once and remembers how it was made. Angles are in degrees.

`ZERO` and `ONE` drop out of an expression, so one general formula prints in its short form for a wall that has no
slope, batter or friction.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache

from wallcalc.model.units import Quantity
from wallcalc.sheet import numbers


class OutOfRange(ArithmeticError):
    """A formula has no real, finite value for these numbers."""


def _root(value: float) -> float:
    # A difference that is zero in exact arithmetic can round to just below it.
    return math.sqrt(0.0 if -1e-12 < value < 0 else value)


OPERATIONS: dict[str, Callable[..., float]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": math.pow,
    "neg": lambda a: -a,
    "abs": abs,
    "sqrt": _root,
    "exp": math.exp,
    "max": max,
    "min": min,
    "sin": lambda a: math.sin(math.radians(a)),
    "cos": lambda a: math.cos(math.radians(a)),
    "tan": lambda a: math.tan(math.radians(a)),
    "arctan": lambda a: math.degrees(math.atan(a)),
    "arccos": lambda a: math.degrees(math.acos(a)),
}


class Term:
    """A leaf (a named value or a constant) or an operation on other terms."""

    __slots__ = ("args", "exact", "op", "quantity", "symbol", "value")

    def __init__(
        self,
        value: float,
        symbol: str = "",
        quantity: Quantity = Quantity.NUMBER,
        exact: bool = False,
        op: str = "",
        args: tuple[Term, ...] = (),
    ) -> None:
        self.value = value
        self.symbol = symbol
        self.quantity = quantity
        self.exact = exact  # a given value or a constant, printed in full
        self.op = op
        self.args = args

    def __repr__(self) -> str:
        return f"Term({self.symbol or self.op} = {self.value})"

    def digits(self, extra: int = 0) -> str:
        return numbers.exact(self.value) if self.exact and extra < 4 else numbers.rounded(self.value, extra)

    def as_printed(self, extra: int) -> float:
        """What a calculator gives for the substitution, when it is printed with `extra` more decimals."""
        if not self.op:
            return numbers.parse(self.digits(extra))
        return OPERATIONS[self.op](*(arg.as_printed(extra) for arg in self.args))

    def extra_digits(self) -> int:
        """The fewest extra decimals with which the substitution gives the result, to its last digit or 0.05%."""
        tolerance = max(10.0 ** -numbers.decimals(self.value), 5e-4 * abs(self.value))
        shown = numbers.parse(numbers.rounded(self.value))
        for extra in range(numbers.MOST_EXTRA):
            try:
                if abs(self.as_printed(extra) - shown) <= tolerance * 1.001:
                    return extra
            except (ArithmeticError, ValueError):
                continue
        return numbers.MOST_EXTRA

    def __add__(self, other: Term | float) -> Term:
        if not isinstance(other, Term):
            other = _number(other)
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        if other.op == "neg":
            return _made(self.value + other.value, "-", (self, other.args[0]))
        return _made(self.value + other.value, "+", (self, other))

    def __sub__(self, other: Term | float) -> Term:
        if not isinstance(other, Term):
            other = _number(other)
        if other is self:
            return ZERO
        if self is ZERO or other is ZERO or other.op == "neg":
            return self + -other
        return _made(self.value - other.value, "-", (self, other))

    def __neg__(self) -> Term:
        if self is ZERO:
            return ZERO
        return self.args[0] if self.op == "neg" else _made(-self.value, "neg", (self,))

    def __mul__(self, other: Term | float) -> Term:
        if not isinstance(other, Term):
            other = _number(other)
        if self is ZERO or other is ZERO:
            return ZERO
        if self is ONE or other is ONE:
            return other if self is ONE else self
        if self.op == "neg":
            return -(self.args[0] * other)
        return -(self * other.args[0]) if other.op == "neg" else _made(self.value * other.value, "*", (self, other))

    def __truediv__(self, other: Term | float) -> Term:
        if not isinstance(other, Term):
            other = _number(other)
        if other is ONE or (self is ZERO and other.value):
            return self
        return _made(self.value / other.value if other.value else math.nan, "/", (self, other))

    def __pow__(self, other: Term | float) -> Term:
        return (
            self
            if self is ONE or self is ZERO
            else apply("^", self, other if isinstance(other, Term) else _number(other))
        )

    def __abs__(self) -> Term:
        return apply("abs", self)

    def __radd__(self, other: float) -> Term:
        return _number(other) + self

    def __rsub__(self, other: float) -> Term:
        return _number(other) - self

    def __rmul__(self, other: float) -> Term:
        return _number(other) * self

    def __rtruediv__(self, other: float) -> Term:
        return _number(other) / self


def constant(value: float, quantity: Quantity = Quantity.NUMBER) -> Term:
    return Term(value, "", quantity, exact=True)


ZERO = constant(0.0)
ONE = constant(1.0)
HALF = constant(0.5)  # prints as ½
PI = Term(math.pi, "π")
_NUMBER = Quantity.NUMBER


@lru_cache(maxsize=256)
def _number(value: float) -> Term:
    return ZERO if value == 0 else ONE if value == 1 else constant(value)


def _made(value: float, op: str, args: tuple[Term, ...]) -> Term:
    """Every operation ends here, so it passes no keyword and looks up no enum."""
    if not math.isfinite(value):
        raise OutOfRange(f"{op} has no value for {', '.join(f'{arg.value:g}' for arg in args)}")
    return Term(value, "", _NUMBER, False, op, args)


def apply(op: str, *args: Term) -> Term:
    try:
        value = OPERATIONS[op](*[arg.value for arg in args])
    except (ArithmeticError, ValueError):
        value = math.nan
    return _made(value, op, args)


def sin(angle: Term) -> Term:
    return ZERO if angle is ZERO else apply("sin", angle)


def cos(angle: Term) -> Term:
    return ONE if angle is ZERO else apply("cos", angle.args[0] if angle.op == "neg" else angle)


def tan(angle: Term) -> Term:
    return ZERO if angle is ZERO else apply("tan", angle)


def arctan(ratio: Term) -> Term:
    return apply("arctan", ratio)


def arccos(ratio: Term) -> Term:
    return apply("arccos", ratio)


def exp(term: Term) -> Term:
    return apply("exp", term)


def sqrt(term: Term) -> Term:
    return term if term is ZERO or term is ONE else apply("sqrt", term)


def hypot(first: Term, second: Term) -> Term:
    return first if second is ZERO else sqrt(first**2 + second**2)


def greatest(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else apply("max", *terms)


def least(*terms: Term) -> Term:
    return terms[0] if len(terms) == 1 else apply("min", *terms)


def total(terms: Iterable[Term]) -> Term:
    return sum(terms, ZERO)
