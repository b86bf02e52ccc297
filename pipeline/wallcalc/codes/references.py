"""The sources that a package cites for its methods. docs/validation.md says in what form each was consulted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from wallcalc.sheet.sheet import Sheet, Step, Table


@dataclass(frozen=True)
class Reference:
    """`name` stands beside a step; `citation` is its entry in the list of references."""

    name: str
    citation: str


_UFC = "UFC 3-220-20, Foundations and Earth Structures (2025)"
_CALTRANS = "Caltrans, Trenching and Shoring Manual (2025)"
_DAS = "B. M. Das, Principles of Geotechnical Engineering"

RANKINE = Reference(
    "Rankine's theory",
    f"Rankine (1857). {_UFC}, §4-2.2, Eqs. 4-3 and 4-4. Sloping fill: {_CALTRANS}, §4-3.",
)
COULOMB = Reference("Coulomb's theory", f"Coulomb (1776). {_UFC}, §4-3.1, Eqs. 4-10 and 4-11.")
AT_REST = Reference(
    "At-rest pressure",
    f"Jaky's coefficient, with overconsolidation after Mayne and Kulhawy (1982). {_UFC}, §4-2.1, Eqs. 4-1 and 4-2. "
    f"From Poisson's ratio: {_CALTRANS}, §4-3.",
)
AT_REST_SLOPE = Reference(
    "Rising ground",
    "At-rest pressure under rising ground. EN 1997-1:2004, Eurocode 7: Geotechnical design, §9.5.2, Eq. 9.2.",
)
COHESION = Reference(
    "Bell's equation",
    f"Bell's pressure in cohesive soil. {_UFC}, §4-2.2, Eqs. 4-6 and 4-7. Tension crack: {_CALTRANS}, §4-4.",
)
C_PHI_SLOPE = Reference(
    "Mazindrani and Ganjali",
    f"Mazindrani and Ganjali (1997): Rankine's state in cohesive soil under a slope. Worked in {_DAS}, chapter 13.",
)
TRIAL_WEDGE = Reference("Trial wedge", f"Coulomb's trial wedge. {_UFC}, §4-3.1 and §4-3.4.")
EFFECTIVE_STRESS = Reference(
    "Effective stress",
    f"Effective stress and hydrostatic water pressure on a wall. {_UFC}, §4-2.5 and §4-4.1.",
)
PHASE = Reference("Phase relations", f"Weight–volume relationships. {_DAS}, chapter 3.")
STABILITY = Reference(
    "Wall stability",
    f"Overturning, the middle third, sliding and bearing. {_UFC}, §4-5.1.2 to §4-5.1.4. "
    "Factor of 2 on overturning: B. M. Das, Principles of Foundation Engineering, chapter 8.",
)
BASE_PRESSURE = Reference(
    "Base pressure",
    f"Trapezoidal and triangular pressure under a rigid base. {_UFC}, §4-5.1.1, Eqs. 4-23 to 4-26.",
)
CONCENTRATED_LOAD = Reference(
    "Terzaghi",
    f"Terzaghi's modified elastic pressure on a rigid wall. {_UFC}, §4-4.2.3 and §4-4.2.4, Figures 4-18 and 4-19.",
)
STRIP_LOAD = Reference(
    "Jarquio", "Jarquio: the resultant of Boussinesq's pressure from a strip load, doubled for a rigid wall."
)
BISHOP = Reference(
    "Bishop",
    "Bishop (1955): the simplified method of slices. US Army Corps of Engineers, EM 1110-2-1902, Slope Stability "
    "(2003), Appendix C.",
)
FLUID_PRESSURE = Reference("Equivalent fluid", f"Equivalent fluid pressure. {_UFC}, §4-3.3, Eqs. 4-13 and 4-14.")
MONONOBE_OKABE = Reference("Mononobe-Okabe", f"Okabe (1924); Mononobe and Matsuo (1929). {_UFC}, Eqs. 4-15 and 4-16.")
WOOD = Reference("Wood's method", f"Wood (1973): seismic thrust on a wall that does not yield. {_UFC}, Eq. 4-18.")
WESTERGAARD = Reference("Westergaard", f"Westergaard's hydrodynamic pressure. {_UFC}, Eqs. 4-19 and 4-20.")

# What each code's packages cite in place of the general sources above. A clause is named only where docs/concrete.md
# says how it was confirmed. Outside the United States, a method that has no such clause cites a textbook.

_AASHTO = "AASHTO LRFD Bridge Design Specifications"
_EC7, _EC8 = "EN 1997-1:2004", "EN 1998-5:2004"
_PRESSURES = f"{_DAS}, chapter 13"
_WALLS = "B. M. Das, Principles of Foundation Engineering, chapter 8"
_OKABE = "Okabe (1924); Mononobe and Matsuo (1929)."
_BISHOP = "Bishop (1955): the simplified method of slices"
_AT_REST = "Jaky's coefficient, with overconsolidation after Mayne and Kulhawy (1982)."
_WATER = "Effective stress and hydrostatic water pressure on a wall."
_BASE = "Trapezoidal and triangular pressure under a rigid base"

_LIMITING = f"for the limiting earth pressures of {_EC7}, §9.5.3. Formulas: {_PRESSURES}."
EUROCODE = {
    RANKINE: f"Rankine (1857), {_LIMITING}",
    COULOMB: f"Coulomb (1776), {_LIMITING}",
    COHESION: f"Bell's pressure in cohesive soil, {_LIMITING}",
    TRIAL_WEDGE: f"Coulomb's trial wedge, for the limiting earth pressures of {_EC7}, §9.5.3.",
    AT_REST: f"Earth pressure at rest. {_EC7}, §9.5.2.",
    EFFECTIVE_STRESS: f"{_WATER} {_EC7}, §9.5 and §9.6.",
    BASE_PRESSURE: f"{_BASE}: {_WALLS}. Effective width: {_EC7}, Annex D.",
    BISHOP: f"{_BISHOP}, for the overall stability of {_EC7}, §11.5.1.",
    MONONOBE_OKABE: f"{_OKABE} {_EC8}, Annex E.",
    WESTERGAARD: f"Westergaard's hydrodynamic pressure. {_EC8}, Annex E.",
}

_ACTIVE_PASSIVE = f"for the active and passive pressures of {_AASHTO}, Articles 3.11.5.3 and 3.11.5.4."
LRFD = {
    RANKINE: f"Rankine (1857), {_ACTIVE_PASSIVE} Formulas: {_PRESSURES}.",
    COULOMB: f"Coulomb (1776), {_ACTIVE_PASSIVE}",
    TRIAL_WEDGE: f"Coulomb's trial wedge, {_ACTIVE_PASSIVE}",
    AT_REST: f"{_AT_REST} {_AASHTO}, Article 3.11.5.2.",
    FLUID_PRESSURE: f"Equivalent fluid pressure. {_AASHTO}, Article 3.11.5.5.",
    EFFECTIVE_STRESS: f"{_WATER} {_AASHTO}, Article 3.11.3.",
    BASE_PRESSURE: f"{_BASE}, and the effective width. {_AASHTO}, Article 11.6.3.2.",
    BISHOP: f"{_BISHOP}, for the overall stability of {_AASHTO}, Article 11.6.3.7.",
    MONONOBE_OKABE: f"{_OKABE} {_AASHTO}, Appendix A11, Article A11.3.1.",
}

_SAFETY = "Factors of safety against sliding and overturning"
INDIAN = {
    RANKINE: f"Rankine (1857). {_PRESSURES}.",
    COULOMB: f"Coulomb (1776). {_PRESSURES}.",
    COHESION: f"Bell's pressure in cohesive soil. {_PRESSURES}.",
    AT_REST: f"{_AT_REST} {_PRESSURES}.",
    EFFECTIVE_STRESS: f"{_WATER} {_PRESSURES}.",
    BASE_PRESSURE: f"{_BASE}. {_WALLS}.",
    STABILITY: f"{_SAFETY}: IS 456:2000, clauses 20.1 and 20.2. That on bearing is customary.",
    MONONOBE_OKABE: f"{_OKABE} For the earth pressure of IS 1893 (Part 3):2014.",
}

IBC = {STABILITY: f"{_SAFETY}: International Building Code (2021), §1807.2.3. That on bearing is customary."}

CITATIONS: dict[str, Mapping[Reference, str]] = {
    "is456": INDIAN,
    "ibc": IBC,
    "aashto_lrfd": LRFD,
    **dict.fromkeys(("ec7_da1", "ec7_da2", "ec7_da3"), EUROCODE),
}


def cite(sheet: Sheet, code: str) -> None:
    """Replace the general sources on a finished sheet with those that its design code cites."""
    own = {general.citation: replace(general, citation=text) for general, text in CITATIONS.get(code, {}).items()}
    for n, item in enumerate(sheet.items):
        if isinstance(item, Step | Table) and item.source and item.source.citation in own:
            sheet.items[n] = replace(item, source=own[item.source.citation])
