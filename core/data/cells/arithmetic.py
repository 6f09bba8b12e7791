"""Formulas over named rates. Only arithmetic is understood, and nothing is ever executed."""

import ast
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from core.basics import words

LONGEST = 500
MOST_TERMS = 12
NAME = re.compile(r"[^\W\d](?:\.?\w)*")
FUNCTIONS = ("exp", "log", "sqrt")
_TOKEN = re.compile(
    rf"\s*(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)|({NAME.pattern})|(\*\*|[-+*/^()]))"
)
_SIGNS = str.maketrans({"×": "*", "·": "*", "−": "-", "÷": "/"})
_ALLOWED = "Use numbers, the names of rates, + - * / ^, brackets, exp, log and sqrt."

Slopes = dict[str, Any]


class FormulaError(ValueError):
    """Text that is not arithmetic. The message finishes a sentence about its cell."""


@dataclass(frozen=True, eq=False)
class Formula:
    """`names` are the rates that it uses. Values may be numbers or arrays."""

    text: str
    names: tuple[str, ...]
    _tree: ast.expr

    @property
    def is_number(self) -> bool:
        """Whether it is one number, with no arithmetic."""
        return isinstance(self._tree, ast.Constant)

    def value(self, rates: Mapping[str, Any]) -> Any:
        """NaN or infinite where the arithmetic has no answer."""
        with np.errstate(all="ignore"):
            return self._walk(self._tree, rates, False)[0]

    def slopes(self, rates: Mapping[str, Any]) -> Slopes:
        """The derivative with respect to each rate used."""
        with np.errstate(all="ignore"):
            return self._walk(self._tree, rates, True)[1]

    def _walk(self, node: ast.expr, rates: Mapping[str, Any], slopes: bool) -> tuple[Any, Slopes]:
        match node:
            case ast.Constant(value=float(number)):
                return np.float64(number), {}
            case ast.Name(id=placeholder):
                name = self.names[int(placeholder[1:])]
                return np.asarray(rates[name], dtype=float), {name: 1.0} if slopes else {}
            case ast.UnaryOp(op=sign, operand=inner):
                x, dx = self._walk(inner, rates, slopes)
                return (-x, _chain((-1.0, dx))) if isinstance(sign, ast.USub) else (x, dx)
            case ast.Call(func=ast.Name(id=function), args=[inner]):
                x, dx = self._walk(inner, rates, slopes)
                y = getattr(np, function)(x)
                return y, _chain(({"exp": y, "log": 1 / x, "sqrt": 0.5 / y}[function], dx))
            case ast.BinOp(left=left, op=operator, right=right):
                return _combine(
                    operator, *self._walk(left, rates, slopes), *self._walk(right, rates, slopes)
                )
        raise AssertionError(node)


Term = tuple[Formula, ...]
"""The factors of a product."""


def _combine(operator: ast.operator, x: Any, dx: Slopes, y: Any, dy: Slopes) -> tuple[Any, Slopes]:
    match operator:
        case ast.Add():
            return x + y, _chain((1.0, dx), (1.0, dy))
        case ast.Sub():
            return x - y, _chain((1.0, dx), (-1.0, dy))
        case ast.Mult():
            return x * y, _chain((y, dx), (x, dy))
        case ast.Div():
            return x / y, _chain((1 / y, dx), (-x / y**2, dy))
    power = x**y
    by_base = y * x ** (y - 1) if dx else 0.0
    by_exponent = np.where(power == 0, 0, power * np.log(x)) if dy else 0.0
    return power, _chain((by_base, dx), (by_exponent, dy))


def _chain(*terms: tuple[Any, Slopes]) -> Slopes:
    total: Slopes = {}
    for factor, slopes in terms:
        for name, slope in slopes.items():
            total[name] = total.get(name, 0.0) + factor * slope
    return total


@lru_cache(maxsize=4096)
def parse(text: str) -> Formula:
    """Names become placeholders before Python's parser sees them, so `lambda` is a fine name."""
    if len(text) > LONGEST:
        raise FormulaError(f"is over {LONGEST} characters long. Shorten it.")
    rest, parts, names = text.translate(_SIGNS).strip().removeprefix("="), [], list[str]()
    while rest.strip():
        if not (token := _TOKEN.match(rest)):
            raise FormulaError(
                f"is not arithmetic: it has {words.quoted(rest.strip()[0])}. {_ALLOWED}"
            )
        number, name, sign = token.groups()
        if name and name not in FUNCTIONS:
            names += [] if name in names else [name]
            name = f"r{names.index(name)}"
        parts.append(
            repr(float(number)).replace("inf", "1e999")
            if number
            else name or sign.replace("^", "**")
        )
        rest = rest[token.end() :]
    try:
        tree = ast.parse(" ".join(parts), mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        tree = None
    if tree is None or not _is_arithmetic(tree, 0):
        raise FormulaError(f"is not arithmetic. {_ALLOWED} Write * for every product.")
    return Formula(text, tuple(names), tree)


def _is_arithmetic(node: ast.expr, depth: int) -> bool:
    inner: list[ast.expr]
    match node:
        case ast.Constant():
            return True
        case ast.Name(id=name):
            return name not in FUNCTIONS
        case ast.UnaryOp(operand=only):
            inner = [only]
        case ast.Call(func=ast.Name(id=name), args=[only], keywords=[]) if name in FUNCTIONS:
            inner = [only]
        case ast.BinOp(left=left, right=right):
            inner = [left, right]
        case _:
            return False
    return depth < 100 and all(_is_arithmetic(each, depth + 1) for each in inner)


@lru_cache(maxsize=4096)
def terms(formula: Formula) -> tuple[Term, ...]:
    """A formula as a sum of products: s*(1+f/2) is (s, 1) and (s, f, 1/2).

    A difference within a product, such as (1-g), stays one factor. So does a whole formula of
    more than MOST_TERMS terms.
    """
    expanded = _added(formula._tree)
    if len(expanded) > MOST_TERMS:
        return ((formula,),)
    return tuple(tuple(_part(node, formula.names) for node in term) for term in expanded)


def _added(node: ast.expr) -> list[list[ast.expr]]:
    match node:
        case ast.BinOp(left=left, op=ast.Add(), right=right):
            return _added(left) + _added(right)
        case ast.BinOp(left=ast.BinOp(left=first, op=ast.Add(), right=last), op=ast.Sub()):
            return [*_added(first), [ast.BinOp(last, ast.Sub(), node.right)]]
    return _multiplied_out(node)


def _multiplied_out(node: ast.expr) -> list[list[ast.expr]]:
    match node:
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            firsts, seconds = _added(left), _added(right)
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            firsts = _added(left)
            seconds = [[ast.BinOp(ast.Constant(1.0), ast.Div(), right)]]
        case _:
            return [[node]]
    if len(firsts) * len(seconds) > MOST_TERMS:
        return [[node]]
    return [first + second for first in firsts for second in seconds]


def product(factors: Iterable[Formula]) -> Formula:
    """The formula that multiplies these; 1 if there are none."""
    return _joined(list(factors) or [parse("1")], ast.Mult())


def total(summed: Iterable[Term]) -> Formula:
    """The formula that adds up these terms; 0 if there are none."""
    return _joined([product(term) for term in summed] or [parse("0")], ast.Add())


def _joined(parts: list[Formula], operator: ast.operator) -> Formula:
    names = tuple(dict.fromkeys(name for part in parts for name in part.names))
    trees = [_relabelled(part._tree, part.names, _placeholders(names)) for part in parts]
    return _part(reduce(lambda left, right: ast.BinOp(left, operator, right), trees), names)


def _part(node: ast.expr, names: tuple[str, ...]) -> Formula:
    """A node of a formula over `names`, as a formula by itself."""
    used = tuple(dict.fromkeys(_names_in(node, names)))
    text = ast.unparse(_relabelled(node, names, {name: name for name in used}))
    text = re.sub(r"(?<![\w.])(\d+)\.0\b", r"\1", text).replace("**", "^").replace(" ", "")
    return Formula(text, used, _relabelled(node, names, _placeholders(used)))


def _placeholders(names: Iterable[str]) -> dict[str, str]:
    return {name: f"r{place}" for place, name in enumerate(names)}


def _names_in(node: ast.expr, names: tuple[str, ...]) -> list[str]:
    found = (each.id for each in ast.walk(node) if isinstance(each, ast.Name))
    return [names[int(label[1:])] for label in found if label not in FUNCTIONS]


def _relabelled(node: ast.expr, names: tuple[str, ...], labels: Mapping[str, str]) -> ast.expr:
    match node:
        case ast.Name(id=placeholder):
            return ast.Name(labels[names[int(placeholder[1:])]])
        case ast.UnaryOp(op=sign, operand=inner):
            return ast.UnaryOp(sign, _relabelled(inner, names, labels))
        case ast.Call(func=function, args=[inner]):
            return ast.Call(function, [_relabelled(inner, names, labels)], [])
        case ast.BinOp(left=left, op=operator, right=right):
            sides = [_relabelled(side, names, labels) for side in (left, right)]
            return ast.BinOp(sides[0], operator, sides[1])
    return node


def multiplied(formula: Formula) -> set[str]:
    """The rates that stand outside every function, exponent and divisor."""

    def within(node: ast.expr) -> set[str]:
        match node:
            case ast.Name():
                return set(_names_in(node, formula.names))
            case ast.BinOp(left=left, op=ast.Pow() | ast.Div()):
                return within(left)
            case ast.BinOp(left=left, right=right):
                return within(left) | within(right)
            case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
                return within(inner)
        return set()

    return within(formula._tree)


def subtracted(formula: Formula) -> set[str]:
    """The rate p, if the formula is 1 − p."""
    match formula._tree:
        case ast.BinOp(left=ast.Constant(value=1.0), op=ast.Sub(), right=ast.Name()):
            return set(formula.names)
    return set()
