"""Terms as HTML. Brackets come from precedence.

Letters are italic by their font, so only subscripts, fractions, roots and the names of functions need a tag.
"""

from dataclasses import dataclass

from markupsafe import Markup, escape

from wallcalc.figures.text import SUBSCRIPT_SCALE, THIN_SPACE, ems
from wallcalc.model import Quantity
from wallcalc.report import notation
from wallcalc.sheet.term import HALF, Term

SUM, SIGNED, PRODUCT, FUNCTION, POWER, ATOM = range(6)
TRIGONOMETRY = ("sin", "cos", "tan", "arctan", "arccos")


@dataclass(slots=True)
class Type:
    """A piece of mathematics. `width` is in ems, and `widest` is that of its widest fraction, which cannot break."""

    text: str
    width: float
    start: str  # its first word or sign
    binding: int = ATOM
    widest: float = 0.0
    open_ended: bool = False  # it ends in a function's unbracketed argument
    slashed: bool = False

    @property
    def html(self) -> Markup:
        return Markup(self.text)


def formula(term: Term, stacked: bool = True) -> Type:
    return _Setter(None).set(term, stacked)


def substitution(term: Term, stacked: bool = True) -> Type:
    """With as many digits as a calculator needs to arrive at the printed result."""
    return _Setter(term.extra_digits()).set(term, stacked)


@dataclass(frozen=True)
class _Setter:
    extra_digits: int | None  # None to set symbols rather than numbers

    def set(self, term: Term, stacked: bool) -> Type:
        op, args = term.op, term.args
        if not op:
            return self._leaf(term)
        if op == "/":
            return self._quotient(args[0], args[1], stacked)
        if op == "^":
            return self._power(*args)
        if op in TRIGONOMETRY:
            return self._function(op, args[0], stacked)
        parts = [self.set(arg, stacked and op != "sqrt") for arg in args]
        match op:
            case "+" | "-":
                right = _at_least(parts[1], PRODUCT) if op == "-" or parts[1].start == "−" else parts[1]
                return _joined(parts[0], "\u00a0+ " if op == "+" else "\u00a0− ", right, SUM)
            case "*":
                return self._product(*parts)
            case "neg":
                return _joined(_sign("−"), "", _at_least(parts[0], PRODUCT), SIGNED)
            case "abs":
                return _bracketed(parts[0], "||")
            case "sqrt":
                return Type(f'√<span class="root">{parts[0].text}</span>', parts[0].width + 1, "√", POWER)
        listed = parts[0]
        for part in parts[1:]:
            listed = _joined(listed, ", ", part, SUM)
        return _joined(self._name(op), "", _bracketed(listed), FUNCTION)

    def _name(self, function: str) -> Type:
        upright = notation.upright(function) if self.extra_digits is None else function
        return Type(upright, ems(function, "math"), function)

    def _leaf(self, term: Term) -> Type:
        if term is HALF:
            return _sign("½")
        if term.symbol and self.extra_digits is None:
            return Type(notation.letters(term.symbol), notation.symbol_ems(term.symbol), "symbol")
        digits = term.digits(self.extra_digits or 0) + ("°" if term.quantity is Quantity.ANGLE else "")
        return Type(escape(digits), ems(digits, "math"), digits[0], SIGNED if digits.startswith("−") else ATOM)

    def _product(self, left: Type, right: Type) -> Type:
        left, right = _at_least(left, SIGNED), _at_least(right, PRODUCT)
        if self.extra_digits is not None or right.start[0] in "0123456789½":
            return _joined(left, "\u00a0× ", right, min(left.binding, PRODUCT))
        unclear = (left.open_ended and right.start not in TRIGONOMETRY) or left.slashed
        return _joined(left, "\u00a0· " if unclear else THIN_SPACE, right, min(left.binding, PRODUCT))

    def _quotient(self, over: Term, under: Term, stacked: bool) -> Type:
        top, bottom = self.set(over, False), self.set(under, False)
        by_a_constant = not under.op and not under.symbol and top.binding >= PRODUCT
        if stacked and not by_a_constant:
            width = max(top.width, bottom.width) + 0.4
            text = f'<span class="fraction">{top.text}<span class="under">{bottom.text}</span></span>'
            return Type(text, width, "fraction", FUNCTION, width)
        top = _bracketed(top) if top.open_ended else _at_least(top, SIGNED)
        joined = _joined(top, "/", _at_least(bottom, POWER), min(top.binding, PRODUCT))
        joined.slashed = True
        return joined

    def _power(self, base: Term, exponent: Term) -> Type:
        small = self.set(exponent, False)
        raised = Type(f"<sup>{small.text}</sup>", SUBSCRIPT_SCALE * small.width, "")
        if base.op in TRIGONOMETRY:
            return self._function(base.op, base.args[0], False, raised)
        return _joined(_at_least(self.set(base, False), ATOM), "", raised, POWER)

    def _function(self, name: str, argument: Term, stacked: bool, power: Type | None = None) -> Type:
        inner, head = self.set(argument, stacked and name.startswith("arc")), self._name(name)
        head = _joined(head, "", power, ATOM) if power else head
        if argument.op or inner.binding < ATOM:
            return _joined(head, "", _bracketed(inner), FUNCTION)
        joined = _joined(head, "\u00a0", inner, FUNCTION)
        joined.open_ended = True
        return joined


def _sign(sign: str) -> Type:
    return Type(sign, ems(sign, "math"), sign)


def _joined(left: Type, sign: str, right: Type, binding: int) -> Type:
    width, widest = left.width + ems(sign, "math") + right.width, max(left.widest, right.widest)
    text = f"{left.text}{sign}{right.text}"
    return Type(text, width, left.start, binding, widest, right.open_ended, left.slashed or right.slashed)


def _at_least(part: Type, binding: int) -> Type:
    return part if part.binding >= binding else _bracketed(part)


def _bracketed(part: Type, pair: str = "()") -> Type:
    opening, closing = (f'<span class="tall">{sign}</span>' if part.widest and pair == "()" else sign for sign in pair)
    return Type(
        f"{opening}{part.text}{closing}", part.width + (1.2 if part.widest else 0.67), pair[0], ATOM, part.widest
    )
