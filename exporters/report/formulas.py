"""An expression as Typst mathematics: in symbols, or with numbers that give its printed result."""

from collections.abc import Callable

from exporters.numbers import Numbers
from exporters.typesetting.compiler import literal
from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import OPERATIONS, Expression, Number, Operation, Quantity
from toolkit.model.working.units import DEGREE, LENGTH, fixed

SUM, PRODUCT, FUNCTION, ATOM = range(4)  # how tightly each binds
MOST_EXTRA = 9
_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}


@frozen
class Math:
    source: str
    width: float  # roughly, in digits
    binding: int = ATOM
    signed: bool = False  # starts with a minus

    def bracketed(self) -> "Math":
        return Math(f"({self.source})", self.width + 1.6)

    def at_least(self, binding: int, leading: bool = False) -> "Math":
        return self.bracketed() if self.binding < binding or (self.signed and not leading) else self


def symbol(name: str) -> Math:
    letter, _, index = name.partition("_")
    letter = letter.replace("Δ", "Δ ")  # two letters together would be read as a name
    return Math(f"{letter}_{literal(index)}" if index else letter, 1.5 * len(letter) + 0.8 * len(index))


def figure(text: str, degrees: bool = False) -> Math:
    return Math(text + " degree" * degrees, len(text) + degrees - 0.4 * text.count("."), signed=text.startswith("-"))


def in_symbols(expression: Expression) -> Math:
    if isinstance(expression, Operation) and expression.shorthand:
        return Math(expression.shorthand.replace("Σ", "sum").replace("·", " dot "), len(expression.shorthand) + 3)

    def leaf(value: Expression) -> Math:
        if isinstance(value, Quantity):
            return symbol(value.symbol)
        return Math(value.text, 1.5) if isinstance(value, Number) and value.text else figure(_constant(value.value, 0))

    return _Writer(leaf, "dot").write(expression)


def in_numbers(quantity: Quantity, numbers: Numbers) -> Math:
    """With as few digits as let a calculator reproduce the printed result."""
    assert quantity.formula is not None
    decimals = numbers.decimals(quantity)

    def digits(value: Expression, extra: int) -> str:
        if not isinstance(value, Quantity):
            return _constant(value.value, extra)
        usual = numbers.decimals(value)
        text = fixed(value.value, usual + extra)
        return text[: len(text) - extra] + text[len(text) - extra :].rstrip("0")

    def evaluated(value: Expression, extra: int) -> float:
        if isinstance(value, Operation):
            return OPERATIONS[value.name](*(evaluated(operand, extra) for operand in value.operands))
        return value.value if isinstance(value, Number) and value.text else float(digits(value, extra))

    def suffices(extra: int) -> bool:
        try:
            found = evaluated(quantity.formula or quantity, extra)
        except (ArithmeticError, ValueError):
            return False
        is_close = extra > 1 and abs(found - quantity.value) < 0.05 * 10**-decimals  # the result all but ends in 5
        return is_close or fixed(found, decimals) == numbers.held(quantity)

    extra = next(filter(suffices, range(MOST_EXTRA)), MOST_EXTRA)

    def leaf(value: Expression) -> Math:
        if isinstance(value, Number) and value.text:
            return Math(value.text, 1.5)
        return figure(digits(value, extra), isinstance(value, Quantity) and value.unit is DEGREE)

    return _Writer(leaf, "times").write(quantity.formula)


def _constant(value: float, extra: int) -> str:
    """A constant prints as it is; any other bare number is a length from a table."""
    return fixed(value, LENGTH.decimals + extra).rstrip("0").rstrip(".")


@frozen
class _Writer:
    leaf: Callable[[Expression], Math]
    times: str

    def write(self, expression: Expression, nested: bool = False) -> Math:
        """Fractions are full size except within another."""
        if not isinstance(expression, Operation):
            return self.leaf(expression)
        name = expression.name
        first, *rest = (self.write(operand, nested or name == "/") for operand in expression.operands)
        if name in ("+", "-"):
            second = rest[0].at_least(PRODUCT if name == "-" else SUM)
            return Math(f"{first.source} {name} {second.source}", first.width + second.width + 2.5, SUM, first.signed)
        if name == "*":
            first, second = first.at_least(PRODUCT, leading=True), rest[0].at_least(PRODUCT)
            source = f"{first.source} {self.times} {second.source}"
            return Math(source, first.width + second.width + 2.5, PRODUCT, first.signed)
        if name == "/":
            fraction, width = f"frac({first.source}, {rest[0].source})", max(first.width, rest[0].width) + 0.5
            return Math(fraction, 0.8 * width, FUNCTION) if nested else Math(f"display({fraction})", width, FUNCTION)
        if name == "^":
            return self._power(expression.operands[0], first, rest[0])
        if name == "neg":
            first = first.at_least(PRODUCT)
            return Math(f"-{first.source}", first.width + 1.5, PRODUCT, True)
        source = f"{_NAMES.get(name, name)}({', '.join(each.source for each in (first, *rest))})"
        return Math(source, sum(each.width + 1 for each in (first, *rest)) + len(name) + 1, FUNCTION)

    def _power(self, operand: Expression, base: Math, exponent: Math) -> Math:
        if isinstance(operand, Operation) and operand.name in ("sin", "cos", "tan"):
            return Math(f"{base.source[:3]}^{exponent.source} {base.source[3:]}", base.width + 1, FUNCTION)
        base = base.at_least(ATOM)
        slashed = exponent.source.replace("/", "\\/")
        return Math(f"{base.source}^({slashed})", base.width + 1, FUNCTION)
