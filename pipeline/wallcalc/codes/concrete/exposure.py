"""The classes of exposure of each concrete code, and what each asks of cover, strength and cracks."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from wallcalc.codes.code import ConcreteMethod


class Exposure(NamedTuple):
    """In mm and MPa. A strength or a crack width of 0 sets no limit."""

    cover: float
    strength: float = 0.0
    crack: float = 0.0


CLASSES: dict[ConcreteMethod, Mapping[str, Exposure]] = {
    "en1992": {  # Table 4.4N, structural class S4, before the allowance for deviation
        "X0": Exposure(10),
        "XC1": Exposure(15),
        **dict.fromkeys(("XC2", "XC3"), Exposure(25)),
        "XC4": Exposure(30),
        **dict.fromkeys(("XD1", "XS1"), Exposure(35)),
        **dict.fromkeys(("XD2", "XS2"), Exposure(40)),
        **dict.fromkeys(("XD3", "XS3"), Exposure(45)),
    },
    "is456": {  # Tables 16 and 5, and clause 35.3.2
        "very severe": Exposure(50, 35, 0.1),
        "mild": Exposure(20, 20),
        "moderate": Exposure(30, 25),
        "severe": Exposure(45, 30, 0.1),
        "extreme": Exposure(75, 40, 0.1),
    },
    "aci318": {"C0": Exposure(0), "C1": Exposure(0), "C2": Exposure(50, 34.4)},  # Table 19.3.2.1 and R20.5.1.4.1
    "aashto": {  # Table 5.10.1-1
        "normal": Exposure(50),
        "deicing": Exposure(63.5),
        "coastal": Exposure(75),
        "salt water": Exposure(100),
    },
}


def read(method: ConcreteMethod, text: str) -> tuple[Exposure | None, str]:
    """The worst of the classes that the text names, if it names any, and what is left of the text without them."""
    found, rest = [], re.sub(r"(?i)de-icing", "deicing", text)
    for name, exposure in CLASSES[method].items():
        rest, count = re.subn(rf"(?i)(?<![a-z0-9]){name.replace(' ', '[ _-]?')}(?![a-z0-9])", " ", rest)
        found += [exposure] * count
    rest = " ".join(re.findall(r"(?i)\b(?!and\b|exposure\b|class\b)\w+", rest))
    if not found:
        return None, rest
    cracks = (each.crack for each in found if each.crack)
    return Exposure(max(e.cover for e in found), max(e.strength for e in found), min(cracks, default=0.0)), rest
