"""The sources of the methods for piles."""

from wallcalc.codes.references import Reference

_DAS = "B. M. Das, Principles of Foundation Engineering, 8th edition, chapter 14"

SIMPLIFIED = Reference(
    "Simplified method", "Cantilever pile with one reaction at its toe. R. F. Craig, Soil Mechanics, chapter 6."
)
FULL = Reference(
    "Net-pressure method",
    f"Cantilever pile with the pressure reversed at its tip. {_DAS}. USS Steel Sheet Piling Design Manual (1984).",
)
FREE_EARTH = Reference("Free earth support", f"Anchored pile by free earth support. {_DAS}.")
ARCHING = Reference(
    "Soldier piles",
    "Effective widths of soldier piles, and the load on lagging. Caltrans, Trenching and Shoring Manual (2025).",
)
