"""Values that `check --set` puts in place of a schedule's own. Each is read as a cell under that heading would be."""

from collections.abc import Collection, Sequence

from wallcalc.model import Wall, WallError
from wallcalc.schedule import defaults, headings
from wallcalc.schedule.formats.json_file import Document, values_of
from wallcalc.schedule.names import Name
from wallcalc.schedule.values import ID, Values

BASE = Name("base_width")


class Settings:
    """Raises `ValueError`. `FIELD=` with no value takes away the wall's own, and any default."""

    def __init__(self, pairs: Sequence[str]) -> None:
        self.cleared: set[Name] = set()
        typed: dict[str, str] = {}
        named: set[Name] = set()
        for pair in pairs:
            heading, equals, text = (part.strip() for part in pair.partition("="))
            if not equals:
                raise ValueError(f"{pair!r} has no value; write FIELD=VALUE")
            if (name := headings.read(heading, {}).name) is None:
                near = headings.nearest(heading)
                raise ValueError(f"{heading!r} is not a field" + f"; did you mean {near}?" * bool(near))
            if name == ID or name in named:
                raise ValueError(f"{name} cannot be set" + " twice" * (name != ID))
            named.add(name)
            typed |= {heading: text} if text else {}
            self.cleared |= set() if text else {name}
        self.values = values_of(typed, {})
        if faults := self.values.faults:
            raise ValueError(f"{faults[0].field}: {faults[0].message}")

    def build(self, own: Values, documents: Sequence[Document]) -> Wall:
        given, gone = self.values.given, {*self.values.given, *self.cleared}
        if BASE in own.given and BASE not in gone and (held := _other_parts(own, documents, gone)):
            given, gone = held | given, {*gone, BASE}
        own.given = {name: value for name, value in own.given.items() if name not in gone} | given
        own.faults = [fault for fault in own.faults if fault.field not in set(map(str, gone))]
        own.rejected -= gone
        own.lacks = (own.lacks - gone) | self.cleared
        own.origin = None  # no cell holds these values
        return defaults.build(own, documents)


def _other_parts(own: Values, documents: Sequence[Document], changed: Collection[Name]) -> dict[Name, float]:
    """Where a toe, stem or heel is set, the other two stay as they are today, and the base follows."""
    try:
        today = defaults.build(own, documents)
    except WallError:
        return {}
    parts = list(map(Name, today.kind.base_parts))
    others = {part: today.value(part.field) for part in parts if part not in changed}
    return others if len(others) < len(parts) else {}
