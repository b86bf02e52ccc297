"""Messages in an engineer's words. The terminal names the fields to type; a printed page names what they mean."""

import re
from collections.abc import Mapping
from functools import cache

from wallcalc.codes import CODES, concrete
from wallcalc.model.names import CHOICES, field_in_words
from wallcalc.sheet.check import title_of

METHODS = {"rankine": "Rankine's method", "coulomb": "Coulomb's method", "trial_wedge": "the trial wedge"}
CHOSEN = (  # the fields whose values are choices, besides each load's kind and each `action`
    "type", "units", "code", "state", "method", "stem_taper", "embedment_method", "strength_factor_on",
    "bearing_pressure", "shear_failure", "seismic_shape", "stem_state", "stem_fixity", "grouting", "masonry_design",
    "national_annex", "fixed", "project_paper",
)  # fmt: skip
BEFORE_THE = "[Gg]ive|so|of|than|where|as|by|for|needs?|without"  # after these words, a field takes "the"

KEPT = r"""`[^`]*`|"(?:[^"\\]|\\.)*"|“[^”]*”|(?<!\w)'[^']*'(?!\w)"""  # mathematics, and users' text
SHORT = "phi|gamma|ka|kp|kh|kv|k0|cu|ocr|poisson|rankine|coulomb|ibc|is456"  # the names that are no English words
NAME = rf"(?:[a-z][a-z0-9]*(?:_[a-z0-9]+)+|{SHORT})"
METHOD = f"(?:{'|'.join(METHODS)})"
TOKEN = re.compile(
    rf"(?P<kept>{KEPT})"
    rf"|(?P<hint> \((?:{NAME}|factors)(?:, {NAME})*\))"
    rf"|(?P<sign>[+−])kv\b"
    rf"|\bmethod (?P<method>{METHOD}(?: or {METHOD})?)\b"
    rf"|^(?P<subject>[a-z]+)(?=: | is given but| of -?\d)"
    rf"|(?<![\w./\\])(?P<lead>(?:{BEFORE_THE}) )?(?P<name>{NAME})(?!\w|\.\w)"
)
CHANGE = re.compile(r"(?P<name>remarks_.*?|[a-z][\w.]*): (?P<values>.* → .*)", re.DOTALL)


def in_words(text: str) -> str:
    """The text with every name of a field, choice or check in words. Backticks and quotation marks protect theirs.

    Names alone in brackets, as in "say so in the input (soils_report)", only say what to type, and are dropped.
    """
    if change := CHANGE.fullmatch(text):
        return _change(change["name"], change["values"])
    return TOKEN.sub(_replaced, text)


def _replaced(found: re.Match[str]) -> str:
    if found["kept"]:
        return found[0]
    if found["hint"]:
        return ""
    if found["sign"]:
        return f"{found['sign']}`k_v`"
    if found["method"]:
        return " or ".join(METHODS[name] for name in found["method"].split(" or "))
    name, lead = found["name"] or found["subject"], found["lead"] or ""
    before, after = found.string[: found.start()], found.string[found.end() :]
    opens = not lead and (not before or before.endswith((". ", "? ", "! ")))
    words = _named(name)
    if _is_field(name) and (lead or opens) and words[0].islower() and not after.startswith(":"):
        words = f"the {words}"
    return lead + (_capitalised(words) if opens else words)


def _is_field(name: str) -> bool:
    return bool(field_in_words(name)) or name.removeprefix("factors_") in _factors()


def _named(name: str) -> str:
    if words := field_in_words(name) or CHOICES.get(name):
        return words
    if description := _factors().get(name.removeprefix("factors_")):
        return f"project's value for “{description}”"
    return title_of(name).lower()


@cache
def _factors() -> Mapping[str, str]:
    """What each factor is. One that is described as "The same, ..." takes the description of the factor before it."""
    described: dict[str, str] = {}
    for code in CODES.values():
        previous = ""
        for factor in (*code.factors, *concrete.FACTORS[code.concrete]):
            previous = described.setdefault(factor.name, factor.description.replace("The same", previous))
    return described


def _change(name: str, values: str) -> str:
    """A reason for a revision, such as "heel_width: 2 → 2.5". Its values are users' text, unless they are choices."""
    if name.startswith("remarks_"):
        return f"Remark “{name.removeprefix('remarks_')}”: {values}"
    if name in CHOSEN or name.endswith(("_action", "_kind", "_material")):
        values = re.sub(r'"(\w+)"', lambda value: _choice(name, value[1]), values)
    # A result that moved is named by its path in the JSON, whose lists count from 0.
    parts = [name] if "." not in name else name.split(".")
    words = ", ".join(_named(part) if len(parts) == 1 else _key(part) for part in parts)
    return f"{_capitalised(words)}: {values}"


def _key(part: str) -> str:
    if part.isdigit():
        return f"item {int(part) + 1}"
    spelt = {"fs": "factor of safety", "max": "greatest", "min": "least"}
    return " ".join(_named(word) if re.fullmatch(SHORT, word) else spelt.get(word, word) for word in part.split("_"))


def _choice(field: str, value: str) -> str:
    if field == "fixed" or value == "phi":
        return _named(value)
    return CHOICES.get(value, value)


def _capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
