"""Design codes, as data that the engine is handed."""

from wallcalc.codes import basis, concrete
from wallcalc.codes.aashto_lrfd import AASHTO_LRFD
from wallcalc.codes.basis import Basis
from wallcalc.codes.code import Action, Code, Combination, Factor, Limit
from wallcalc.codes.eurocode7 import EC7_DA1, EC7_DA2, EC7_DA3
from wallcalc.codes.ibc import IBC
from wallcalc.codes.is456 import IS456
from wallcalc.codes.working_stress import WORKING_STRESS
from wallcalc.model import Wall

CODES = {
    "working_stress": WORKING_STRESS,
    "is456": IS456,
    "ibc": IBC,
    "aashto_lrfd": AASHTO_LRFD,
    "ec7_da1": EC7_DA1,
    "ec7_da2": EC7_DA2,
    "ec7_da3": EC7_DA3,
}

__all__ = ["CODES", "Action", "Basis", "Code", "Combination", "Factor", "Limit", "basis_of", "strength_symbols"]


def basis_of(wall: Wall) -> Basis:
    return basis.apply(CODES[wall.code], wall, CODES.values())


def strength_symbols(wall: Wall) -> dict[str, str]:
    """The symbols that the wall's code gives to the strengths of concrete and steel, by the name of the field."""
    notation = concrete.METHODS[CODES[wall.code].concrete].NOTATION
    return {"concrete_strength": notation.concrete, "steel_strength": notation.steel}
