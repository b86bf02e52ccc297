"""Words such as "surcharge" or "water table", which show that a title, a note or a column could fail a wall."""

import re
import unicodedata

# A number with the unit of a load or a pressure.
LOAD = re.compile(
    r"[0-9] ?(k?pa|mpa|kn|[pk][slc]f|tsf|[pk]si|kips?|lbs?|(t|kg|n) ?/ ?(m+|cm|sq|cu)m?|tonnes?|tons?)(?![a-z])", re.I
)

CODE = "the design code"
_EC7 = ("ec7_da1", "ec7_da2", "ec7_da3")
# Each standard, and the values of `code` that work to it.
_CODES = {
    **{rf"(da|design approach) ?{n}": (f"ec7_da{n}",) for n in "123"},
    r"eurocodes?|ec ?[27]|en ?199[27]": _EC7,
    r"aashto|lrfd": ("aashto_lrfd",),
    r"ibc|aci|asce|international building code": ("ibc",),
    r"is ?456": ("is456",),
    r"bs ?(8002|8004|8110|5400)|as ?(4678|3600|5100)|irc|csa|nbcc?|chbdc|sans ?[0-9]+|nzs|din ?[0-9]+|cbc|arema": (),
}
_TOPICS = {
    "water": r"(ground ?|storm ?)?water(table|logged)?|gw[lt]?|[hm]?wl|hfl|phreatic|hydrostatic|submerged|saturated"
    r"|flood(s|ed|ing)?|tid(e|al)|seepage|uplift|artesian|pore pressures?|(?<!steel )(?<!unit )wt (at|[0-9 ]+ ?(m|ft))",
    "a slope": r"(back ?)?slop(e|es|ed|ing)|batter(ed)?|gradient|inclin(e|ed|ation)|berm|[0-9.]+ ?h [0-9.]+ ?v"
    r"|(ground|(back)?fill) (ris(es|ing)|(at )?[0-9]+ (in )?[0-9]+)|embankment .*above",
    "loads": r"load(s|ed|ing|ings)?|surcharg(e|es|ed)|traffic|vehic(le|les|ular)|trucks?|hgvs?|impact|cranes?|wind"
    r"|fenc(e|es|ing)|barriers?|parapets?|(guard|hand) ?rails?|railings?|compaction|udl|hs ?2[05]|hl ?93"
    r"|(road|highway|car ?park|parking|building)s? (.* )?behind|q [0-9]+",
    "an earthquake": r"seismic(ity)?|(earth)?quakes?|pga|k[hv]|sds|mononobe|liquefaction|a[hv] 0 [0-9]+"
    r"|zone (ii|iii|iv|v)|sdc|site class",
    "props": r"(un)?prop(s|ped|ping)?|strut(s|ted)?|(un)?brac(ed|ing)|anchor(s|ed|age)?|tie ?(backs?|rods?)"
    r"|tied back|(un)?restrain(t|ed)|at rest",
    "drainage": r"(un|sub)?drain(s|ed|age|ing)?|weep(s| ?holes?)?",
    "a key": r"key(s|ed|way)?(?! plan)|nib|downstand",
    "bars": r"(re)?bars?|reinf(orcement|orcing)?|reo|rft|dowels?|mesh|stirrups?|starters?",
    "the soil's or the wall's strength": r"phi|φ|friction|cohesion|bearing|sbc|efp|factors? of safety|fos|f ?c|fck|fy"
    r"|c[0-9]{2} [0-9]{2}|fe ?[0-9]{3}|b500[abc]?|(grade|concrete|mix) m ?[0-9]{2}|cover (to be |of |is )?[0-9]+"
    r"|[0-9]+ ?(mm|in)? (clear )?cover|γ|gamma|density|unit (weight|wt)|repose|k[ap0]|grade [0-9]+"
    r"|(cu|su|μ|fs( sliding| overturning)?) [0-9]+|passive|over ?dig",
    "how the wall is measured": r"measured (from|to|above|below)|(heights?|h) (is |are )?(from|to|above|exclud[a-z]+)",
    CODE: "|".join((r"(?<!post )(?<!zip )(?<!cost )(?<!colour )codes?|design (standard|basis)", *_CODES)),
}
_PATTERNS = {topic: re.compile(rf"\b(?:{words})\b") for topic, words in _TOPICS.items()}
# A name states a condition if it has a measure, a ratio or a value, or words that no project would be called by.
_MEASURE = re.compile(
    r"[0-9] ?(°|%|['\"]|(m|mm|ft|feet|deg|degrees|g)\b)|\b[0-9.]+ ?[hv]? ?(:| in ) ?[0-9]|= ?[0-9.]|\b0\.[0-9]", re.I
)
_CONDITION = re.compile(
    r"\b(?:water ?(table|level|logged)|(high|shallow|perched) (ground ?)?water|(ground ?water|water|gw[lt]?|w[lt]) at"
    r"|gw[lt]|hfl|phreatic|artesian|submerged|saturated|surcharged?|(traffic|live|vehicle|crane|wind) load(s|ing)?"
    r"|(seismic|earthquake) (zone|area|region|(design )?category)|high seismic(ity)?|zone (ii|iii|iv|v)|sdc [a-f]|pga"
    r"|back ?slope|slop(ed|ing) (ground|(back)?fill)|(ground|(back)?fill) (slop|ris)(es|ing)|(un)?propped|undrained"
    r"|eurocodes?|ec ?7|en ?1997|aashto|is ?456|bs ?8002)\b"
)
_MASS = re.compile(r"[0-9] ?(lbs?|tonnes?|tons?)\b(?! ?(/|per\b))", re.I)
_PLACE = re.compile(
    r"\b(?-i:[A-Z])\w+ (?=(?-i:[A-Z]))(Lane|Street|St|Road|Rd|Avenue|Ave|Way"
    r"|Drive|Close|Court|Park|Hill|Farm|Works|Treatment|Supply)\b",
    re.I,
)


def topics_in(text: str) -> list[str]:
    """The topics that the text mentions, worded to follow "speaks of". A place such as Water Lane is not a topic."""
    words = _words(_PLACE.sub("", text))
    found = [topic for topic, pattern in _PATTERNS.items() if pattern.search(words)]
    return found or (["loads"] if LOAD.search(text) else [])


def topics_in_name(text: str) -> list[str]:
    """The topics in the name of a project or a place. "Slope stabilisation" has none, as it states no condition."""
    states = LOAD.search(text) or _MEASURE.search(text) or _CONDITION.search(_words(_PLACE.sub("", text)))
    return topics_in(text) if states else []


def topics_in_total(text: str) -> list[str]:
    """The topics in a row of totals. A total of bars, or of their mass, is harmless."""
    text = _MASS.sub("", text)
    return [topic for topic in topics_in(text) if topic != "bars"] or (["loads"] if LOAD.search(text) else [])


def codes_in(text: str) -> frozenset[str]:
    """The values of `code` that meet every standard which the text names. Empty if it names none."""
    words = _words(text)
    named = [frozenset(codes) for standard, codes in _CODES.items() if re.search(rf"\b(?:{standard})\b", words)]
    return frozenset.intersection(*named) if named else frozenset()


def _words(text: str) -> str:
    text = re.sub("(?<=[a-z]{3})(?=[A-Z][a-z])|[¹²³⁰-⁹]", " ", text)
    text = re.sub(r"\b(?:[A-Za-z]\.)+[A-Za-z]\b", lambda dotted: dotted[0].replace(".", ""), text)  # S.B.C.
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))
