"""Values that `check --set` puts in place of a schedule's own. Each is read as a cell under that heading would be."""

from collections.abc import Sequence

from wallcalc.model import Wall
from wallcalc.schedule import defaults, headings
from wallcalc.schedule.formats.json_file import Document, values_of
from wallcalc.schedule.names import Name
from wallcalc.schedule.values import ID, Values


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
        given = self.values.given
        gone = {*given, *self.cleared}
        own.given = {name: value for name, value in own.given.items() if name not in gone} | given
        own.faults = [fault for fault in own.faults if fault.field not in set(map(str, gone))]
        own.rejected -= gone
        own.lacks = (own.lacks - gone) | self.cleared
        own.origin = None  # no cell holds these values
        return defaults.build(own, documents)
