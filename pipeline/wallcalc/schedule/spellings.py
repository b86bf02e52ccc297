"""The other ways in which engineers write a field's name or a choice."""

import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache

from wallcalc.model import types
from wallcalc.model.fields import specs
from wallcalc.schedule import names
from wallcalc.schedule.names import NUMBER, PREFIXES, Name

# Beside each field's name, and its label and symbol in the model. Nothing that could mean another field belongs here:
# not "Water level" (a depth or an elevation), "Bearing capacity" (allowable or ultimate), "γ′" (buoyant), "fcu" (a cube
# strength whatever the code), "PGA" (which is not kh) or a bare "cu" (of the backfill or the foundation).
SYNONYMS = {
    "id": ("Wall ID", "Wall no", "Wall number", "Wall #", "Wall ref", "Wall reference", "Wall mark"),
    "title": ("Wall title", "Wall description"),
    "chainage": ("Station",),
    "revision": ("Rev",),
    "previous_id": ("Old id", "Former id"),
    "notes": ("Note",),
    "type": ("Wall type", "Type of wall"),
    "units": ("Unit system", "System of units"),
    "code": ("Design code",),
    "state": ("Pressure state", "Earth pressure state"),
    "method": ("Theory", "Earth pressure theory", "Earth pressure method"),
    "height": ("H", "Wall height", "Total height", "Overall height"),
    "embedment": ("Embedment depth", "Depth of embedment", "Penetration depth"),
    "base_width": ("B", "Width at base", "Width of base"),
    "anchor_depth": ("Depth of anchor", "Depth to anchor", "Tie depth", "Tie rod depth"),
    "fixed": ("Fixed dims",),
    "max_base_width": ("Maximum base width",),
    "wall_gamma": ("Wall unit weight", "Concrete unit weight", "Unit weight of concrete", "γ wall", "γ concrete"),
    "slope": ("Backslope", "Backfill angle", "Backfill slope angle", "Slope angle"),
    "wall_friction": ("Wall friction angle", "Angle of wall friction"),
    "water_depth": ("Water table depth", "Depth to water", "Depth to water table", "Groundwater depth"),
    "gamma_w": ("Water unit weight", "γ water"),
    "surcharge": ("Live surcharge", "Live load surcharge", "Uniform surcharge", "Surcharge load"),
    "dead_surcharge": ("Dead load surcharge",),
    "base_friction": ("Base friction coefficient", "Friction coefficient", "Coefficient of friction"),
    "allowable_bearing": ("Allowable bearing pressure", "Allowable bearing capacity", "Safe bearing capacity", "SBC"),
    "ultimate_bearing": ("Ultimate bearing pressure", "Ultimate bearing capacity"),
    "layer1_name": ("Soil name", "Soil description"),
    "layer1_gamma": ("Soil unit weight", "Unit weight of soil", "Bulk unit weight", "Backfill unit weight", "Unit wt"),
    "layer1_gamma_sat": ("Sat unit weight", "Unit weight saturated"),
    "layer1_phi": (
        "φ′",
        "Soil friction angle",
        "Backfill friction angle",
        "Effective friction angle",
        "Internal friction angle",
        "Angle of internal friction",
        "Angle of shearing resistance",
    ),
    "layer1_c": ("c′", "Effective cohesion", "Soil cohesion"),
    "layer1_k0": ("Ko",),
    "layer1_poisson": ("Poisson ratio",),
    "layer1_ka": ("Active pressure coefficient", "Active earth pressure coefficient"),
    "layer1_kp": ("Passive pressure coefficient", "Passive earth pressure coefficient"),
    "layer1_fluid_pressure": ("EFP", "EFW", "Equivalent fluid weight", "Equivalent fluid density"),
    "foundation_modulus": ("Young's modulus", "Es"),
    "foundation_cu": ("su", "Undrained shear strength", "Undrained cohesion"),
    "load1_kind": ("Type",),
    "load1_offset": ("Setback",),
    "load1_action": ("Duration",),
    "key_depth": ("Shear key depth", "Depth of key"),
    "key_width": ("Shear key width", "Width of key", "Key thickness"),
    "key_offset": ("Shear key offset",),
    "top_vertical": ("Top vertical load",),
    "top_horizontal": ("Top horizontal load",),
    "top_moment": ("Moment at top",),
    "upstand": ("Upstand height", "Height above fill", "Wall above fill", "Wall height above soil", "Freeboard"),
    "toe_slope": ("Toe slope", "Toe slope angle", "Descending slope", "Downslope"),
    "toe_bench": ("Bench width", "Toe bench width"),
    "passive_ignored": ("Passive depth ignored", "Ignore passive depth", "Depth to ignore", "Soil to ignore in front"),
    "toe_surcharge": ("Surcharge on toe", "Surcharge over toe"),
    "top_dead": ("Axial dead load", "Top dead load", "Axial DL"),
    "top_live": ("Axial live load", "Top live load", "Axial LL"),
    "top_eccentricity": ("Axial load eccentricity", "Load eccentricity"),
    "wind_pressure": ("Wind", "Wind load", "Wind on stem"),
    "fence_height": ("Fence", "Height of fence"),
    "barrier_load": ("Vehicle barrier load", "Vehicle impact", "Impact load"),
    "barrier_height": ("Impact height",),
    "compaction_load": ("Roller line load", "Roller load"),
    "seismic_pressure": ("Seismic earth pressure", "Seismic increment"),
    "seismic_shape": ("Seismic distribution", "Seismic pressure shape"),
    "kh": ("Seismic kh",),
    "kv": ("Seismic kv",),
    "concrete_strength": ("f′c", "fc′", "fck", "Concrete grade", "Grade of concrete", "Concrete class"),
    "steel_strength": ("fyk", "Steel grade", "Grade of steel", "Rebar grade", "Yield strength"),
    "cover": ("Concrete cover", "Clear cover", "Nominal cover", "cnom"),
    "base_cover": ("Bottom cover", "Underside cover"),
    **types.merged("headings"),
    "project_number": ("Job no", "Project no"),
}
# Labels and symbols of the model that mean something else in a schedule: the wall's description, any of four bars,
# a height, centres or a compression index, and a share of the passive pressure or a factor on it. The symbols in the
# second row are this program's own, and every office uses them for something else.
TOO_VAGUE = (
    "description", "db", "ht", "cc", "fp",
    "hb", "hu", "lb", "fb", "qc", "qt", "qv", "qw", "et", "vd", "vl", "dp", "betaf", "gammae", "gammam",
)  # fmt: skip
CHOICES = {
    "si": ("metric", "SI units"),
    "us": ("imperial", "US customary", "US units", "USCS", "English"),
    "at_rest": ("rest", "K0"),
    "trial_wedge": ("wedge",),
    **{name: kind.also_called for name, kind in types.every().items() if kind.also_called},
    "working_stress": ("allowable stress", "ASD", "WSD"),
    "is456": ("IS 456:2000",),
    "ibc": ("IBC 2021", "International Building Code"),
    "aashto_lrfd": ("LRFD AASHTO",),
    **{
        f"ec7_da{n}": (
            f"DA{n}",
            *(f"{code} DA{n}" for code in ("Eurocode 7", "EN 1997", "EN 1997-1")),
            *(f"{code} Design Approach {n}" for code in ("EC7", "Eurocode 7")),
        )
        for n in (1, 2, 3)
    },
    "uniform": ("rectangular", "rectangle"),
    "triangle": ("triangular",),
    "inverted": ("inverted triangle", "inverted triangular"),
    "masonry": ("CMU", "block", "concrete block", "blockwork", "reinforced masonry"),
    "allowable": ("ASD", "allowable stress"),
    "full": ("solid", "fully grouted"),
    "partial": ("partly grouted", "partially grouted"),
    "uk": ("UK NA", "UK National Annex", "British"),
    "point": ("concentrated",),
    "variable": ("live", "imposed", "transient"),
    "permanent": ("dead",),
    "letter": ("US letter",),
}
LONGEST_NAME = 5  # words

_LETTERS = str.maketrans(
    {"φ": "phi", "ø": "phi", "ɸ": "phi", "γ": "gamma", "ɣ": "gamma", "β": "beta", "δ": "delta", "μ": "mu"}
    | {"η": "eta", "ν": "nu", "′": "'", "’": "'", "ʹ": "'"}
    | dict.fromkeys("_-‐–—.,:*()[]\u00ad\u200b\ufeff", "")
)


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """What is left without case, spacing and punctuation: `γ sat` and `Gamma_Sat` are both gammasat."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().translate(_LETTERS).split())


def of(name: Name) -> list[str]:
    """What a column of this field may be headed, beside its name. A lone Latin letter has too many meanings."""
    spec = specs(name.model)[name.field] if name.model else None
    declared = [text for text in (spec.label, spec.symbol) if len(key(text)) > 1] if spec else []
    synonyms = SYNONYMS.get(str(name), ())
    if name.group == "foundation":
        synonyms += tuple(text for text in SYNONYMS.get(f"layer1_{name.field}", ()) if "Backfill" not in text)
    found = {key(text): text for text in (*declared, *synonyms)}
    return [text for spelt, text in found.items() if spelt not in (*TOO_VAGUE, key(name.field))]


@cache
def table(prefix: str = "") -> dict[str, Name]:
    """The fields by key: those that may follow a group's prefix, or else those that may stand alone."""
    meanings: dict[str, set[Name]] = defaultdict(set)
    own: dict[str, Name] = {}
    for name in names.every():
        if name.group not in ((prefix,) if prefix else ("", "layer", "project")):
            continue
        symbol = specs(name.model)[name.field].symbol if name.model else ""
        symbols = {"", symbol, symbol + "'"} if name.field in ("phi", "c") else {"", symbol}
        for text in (name.field, *of(name)) if prefix or name.group != "project" else (*of(name), *_label(name)):
            for spelt in symbols:
                if not (spelt and key(text) == key(spelt)):
                    meanings[key(text + spelt)].add(name)
        if prefix or name.group != "project":
            own[key(name.field)] = name
    return {spelt: found.pop() for spelt, found in meanings.items() if len(found) == 1} | own


def _label(name: Name) -> list[str]:
    return [specs(name.model)[name.field].label] if name.model else []


def field_of(text: str) -> Name | None:
    """The field that this text names, if it names just one. `Layer 2 phi` and `phi (layer 2)` are both layer2_phi."""
    if name := names.lookup(re.sub("^factors[_:.]+", "factors_", names.plain(text))):
        return name
    if name := table().get(spelt := key(text)):
        return name
    spelt = re.sub("^found(?:ation|ing)soil(?!description)", "foundation", spelt)
    for prefix, group in PREFIXES.items():
        start = f"{prefix}(?P<number>{NUMBER})" if group.numbered else prefix
        match = re.fullmatch(f"{start}(?P<rest>.+)", spelt) or re.fullmatch(f"(?P<rest>.+){start}", spelt)
        if match and (name := table(prefix).get(match["rest"])):
            return name._replace(number=int(match["number"]) if group.numbered else 0)
    return None


def choice_of(text: str, name: Name) -> str | None:
    spelt = re.sub("('s)?(wall|theory|method|load)?$", "", key(text), count=1)
    found = (choice for choice in name.choices if spelt in map(key, (choice, *CHOICES.get(choice, ()))))
    return next(found, None) or (_type_of(text) if name == Name("type") else None)


def is_l_wall(text: str) -> bool:
    return bool(re.search(r"\bL\b", text, re.I))


def _type_of(text: str) -> str | None:
    """A type among words that say only what it is made of. Any other word, such as `Counterfort`, leaves none."""
    spelt = re.sub("(retaining)?(wall|rw)?$", "", key(text[:80]), count=1)
    return next((name for name, kind in types.every().items() if spelt and re.fullmatch(kind.pattern, spelt)), None)


def fields_in(text: str) -> list[str]:
    """The names in a list such as `Toe width, stem_top heel`. What names no field is kept as typed."""
    found = []
    for part in re.split("[,;]", text):
        words = part.split()
        while words:
            starts = ((n, field_of(" ".join(words[:n]))) for n in range(min(len(words), LONGEST_NAME), 0, -1))
            count, name = next((start for start in starts if start[1]), (len(words), None))
            found.append(str(name or " ".join(words)))
            del words[:count]
    return found


def departs(text: str, name: Name) -> bool:
    """Whether the text is one of the field's choices, other than its default."""
    return name.model is not None and choice_of(text, name) not in (None, name.model.model_fields[name.field].default)
