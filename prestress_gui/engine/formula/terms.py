"""Numbers that keep the expression they came from, so that a formula is computed and printed from one source."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from prestress_gui.units.kinds import Kind

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]


class Term:
    """A float, or an array along the member, with the operator and operands that produced it."""

    __slots__ = ("_first", "_second", "operator", "value")
    __array_ufunc__ = None  # an array must become a named Symbol before it enters a formula

    def __init__(
        self, value: Any, operator: str = "number", first: "Operand | None" = None, second: "Operand | None" = None
    ) -> None:
        self.value = value
        self.operator = operator
        self._first = first
        self._second = second

    @property
    def operands(self) -> tuple["Term", ...]:
        """Built only for printing, since an analysis makes thousands of terms."""
        present = [operand for operand in (self._first, self._second) if operand is not None]
        return tuple(operand if isinstance(operand, Term) else constant(operand) for operand in present)

    def with_value(self, value: Any) -> "Term":
        """The same formula."""
        return Term(value, self.operator, self._first, self._second)

    def __add__(self, other: "Operand") -> "Term":
        number = other.value if isinstance(other, Term) else float(other)
        return Term(self.value + number, "+", self, other)

    def __radd__(self, other: float) -> "Term":
        return Term(float(other) + self.value, "+", other, self)

    def __sub__(self, other: "Operand") -> "Term":
        number = other.value if isinstance(other, Term) else float(other)
        return Term(self.value - number, "-", self, other)

    def __rsub__(self, other: float) -> "Term":
        return Term(float(other) - self.value, "-", other, self)

    def __mul__(self, other: "Operand") -> "Term":
        number = other.value if isinstance(other, Term) else float(other)
        return Term(self.value * number, "*", self, other)

    def __rmul__(self, other: float) -> "Term":
        return Term(float(other) * self.value, "*", other, self)

    def __truediv__(self, other: "Operand") -> "Term":
        number = other.value if isinstance(other, Term) else float(other)
        return Term(self.value / number, "/", self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return Term(float(other) / self.value, "/", other, self)

    def __pow__(self, other: "Operand") -> "Term":
        return _binary("^", np.power, self, other)

    def __neg__(self) -> "Term":
        return Term(-self.value, "negative", self)


class Symbol(Term):
    """A named value. With a ``unit`` it is a bare number in that unit, for an empirical equation."""

    __slots__ = ("kind", "name", "unit")

    def __init__(self, name: str, value: Any, kind: Kind, unit: str = "") -> None:
        self.value = value
        self.operator = "symbol"
        self._first = self._second = None
        self.name = name  # in Typst's math notation
        self.kind = kind
        self.unit = unit

    def with_value(self, value: Any) -> "Symbol":
        return Symbol(self.name, value, self.kind, self.unit)


class _Sum(Term):
    """Of any number of terms."""

    __slots__ = ("_terms",)

    def __init__(self, value: Any, terms: tuple[Term, ...]) -> None:
        self.value = value
        self.operator = "+"
        self._terms = terms

    @property
    def operands(self) -> tuple[Term, ...]:
        return self._terms

    def with_value(self, value: Any) -> Term:
        return _Sum(value, self._terms)


Operand = Term | float


def constant(number: float) -> Term:
    return Term(float(number))


def _unary(operator: str, function: Callable[[Any], Any], operand: Operand) -> Term:
    number = operand.value if isinstance(operand, Term) else float(operand)
    return Term(function(number), operator, operand)


def _binary(operator: str, function: Callable[[Any, Any], Any], first: Operand, second: Operand) -> Term:
    left = first.value if isinstance(first, Term) else float(first)
    right = second.value if isinstance(second, Term) else float(second)
    return Term(function(left, right), operator, first, second)


def sqrt(term: Operand) -> Term:
    return _unary("sqrt", np.sqrt, term)


def exp(term: Operand) -> Term:
    return _unary("exp", np.exp, term)


def ln(term: Operand) -> Term:
    return _unary("ln", np.log, term)


def log10(term: Operand) -> Term:
    return _unary("log", np.log10, term)


def tan(term: Operand) -> Term:
    return _unary("tan", np.tan, term)


def absolute(term: Operand) -> Term:
    return _unary("abs", np.abs, term)


def maximum(first: Operand, second: Operand) -> Term:
    return _binary("max", np.maximum, first, second)


def minimum(first: Operand, second: Operand) -> Term:
    return _binary("min", np.minimum, first, second)


def total(terms: Iterable[Term]) -> Term:
    operands = tuple(terms)
    if not operands:
        return constant(0)
    if len(operands) == 1:
        return operands[0]
    value = operands[0].value
    for term in operands[1:]:
        value = value + term.value
    return _Sum(value, operands)


def stacked(symbols: Sequence[Symbol]) -> Symbol:
    """With a row for each, and the name of the first."""
    return symbols[0].with_value(np.array([symbol.value for symbol in symbols]))
