"""A check, worded for the page."""

from dataclasses import dataclass

from wallcalc.model import Quantity, Units, unit
from wallcalc.sheet import numbers
from wallcalc.sheet.check import ALL_LOADS, Check

BAR_RANGE = 1.5  # the utilisation at which a bar is full


@dataclass(frozen=True)
class Verdict:
    check: Check
    demand: str
    capacity: str
    unit: str
    utilisation: str
    factor: str  # "1.51 ≥ 1.5", where the check has a factor of safety
    bar: float  # percent
    shortfall: str  # by how much it fails
    acting: str  # the demand without the factor required, so that `resisting` over it is the factor reached
    resisting: str
    reached: str
    required: str

    kind = "check"

    @property
    def case(self) -> str:
        """The load case in short, or nothing where there is only one."""
        name = self.check.combination.split(":")[0].replace("Case", "case")
        return "" if name.lower() == ALL_LOADS else name


def verdict(check: Check, units: Units) -> Verdict:
    measure = unit(check.quantity, units)
    extra = 0 if check.demand is None else numbers.extra_to_tell_apart(check.demand, check.capacity)
    demand = "∞" if check.demand is None else numbers.rounded(check.demand, extra)
    acting, resisting, reached, required, factor = demand, numbers.rounded(check.capacity, extra), "", "", ""
    capacity = resisting
    if check.factor is not None and check.required is not None:
        reached, required = numbers.beside_limit(check.factor, check.required), _required(check)
        factor = f"{reached} {'≥' if check.passed else '<'} {required}"
        acting, resisting = ("" if each is None else numbers.rounded(each) for each in (check.driving, check.resisting))
    return Verdict(
        check,
        demand,
        capacity,
        measure,
        check.shown,
        factor,
        bar_of(check.utilisation),
        _shortfall(check, measure),
        acting,
        resisting,
        reached,
        required,
    )


def bar_of(utilisation: float) -> float:
    """How full its bar is, in percent."""
    return round(100 * min(utilisation / BAR_RANGE, 1), 1)


def _required(check: Check) -> str:
    """As typed, or if it is calculated, with enough digits to tell it from the factor reached."""
    required = check.required or 0.0
    return min(numbers.exact(required), numbers.beside_limit(required, check.factor or 0.0, 3), key=len)


def _shortfall(check: Check, measure: str) -> str:
    if check.passed:
        return ""
    if check.collapse or check.demand is None:
        return f"{check.collapse.capitalize()}."
    excess = check.demand - check.capacity
    amount = f"{numbers.rounded(excess, numbers.extra_to_tell_apart(excess, 0))} {measure}".rstrip()
    if check.quantity is Quantity.NUMBER and check.factor is not None:
        return f"The factor of safety is short by {amount}."
    if check.driving is not None:
        return f"The resistance is {amount} short of {_required(check)} times what acts."
    share = f" ({numbers.beside_limit(100 * excess / check.capacity, 0, 1)}%)" if check.capacity > 0 else ""
    return f"Demand exceeds capacity by {amount}{share}."
