"""How a stacked wall is sized: the widths of its courses. Their heights, and the way that they step, stay."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from wallcalc.engine.analysis import screen
from wallcalc.engine.result import Result
from wallcalc.engine.sizing import line
from wallcalc.engine.sizing.form import Fields, Form, Size, incomplete
from wallcalc.engine.sizing.trials import Changes, Spent, Stage
from wallcalc.model.dimensions import chain
from wallcalc.model.units import Quantity, unit
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.sheet.numbers import exact
from wallcalc.walls.stacked import fields
from wallcalc.walls.stacked.fields import laid

MODULE = {"si": 0.5, "us": 1.5}  # in which gabions are made
WIDEST = 2  # times the height


class StackedForm(Form):
    """A trial's changes are the widths, under the numbers of their courses. No course is wider than the one below."""

    dimensions = ("course_widths",)

    @cached_property
    def present(self) -> tuple[float, ...]:
        return tuple(course.width for course in laid(self.wall))

    @cached_property
    def module(self) -> float:
        return self.wall.own(fields.Fields).course_module or MODULE[self.wall.units]

    @cached_property
    def widths(self) -> list[float]:
        """Those that a course may have. None is narrower than it is high."""
        wall, module = self.wall, self.module
        widest = wall.max_base_width or max(WIDEST * wall.value("height"), 4 * module, self.present[0])
        first = -int(-max(course.height for course in laid(wall)) // (module + TOLERANCE))
        return [round(count * module, 9) for count in range(first, max(int(widest / module + TOLERANCE), first) + 1)]

    @cached_property
    def flush_back(self) -> bool:
        courses = laid(self.wall)
        if len(set(self.present)) == 1 and not any(course.front for course in courses):
            return self.wall.own(fields.Fields).stepped_face != "back"
        return all(abs(course.back - courses[0].back) < TOLERANCE for course in courses)

    def sizes(self) -> dict[str, Size]:
        return {"course_widths": self.present}

    def stages(self) -> list[Stage]:
        whole = super().stages()[0]
        return [Stage(screen, self.screening), Stage(whole.check, whole.cost + self.screening * len(self.present) // 2)]

    def least(self, absent: frozenset[str]) -> tuple[Changes, bool]:
        return self._search([self.widths[0]] * len(self.present)) if self.free else ({}, True)

    def cure(self, failed: Sequence[str]) -> tuple[Changes, Fields, Form]:
        """No course gets narrower."""
        return self._search(self.present)[0] if self.free else {}, {}, self

    def _search(self, narrowest: Sequence[float]) -> tuple[Changes, bool]:
        """From the least stair that passes, and then the least slab, each course is narrowed in turn from the top."""
        best, passes, finished = self._shaped(narrowest, self.widths[-1], 0), False, False
        with suppress(Spent):
            for taper in (1.0, 0.0):
                widths = self._start(narrowest, taper)
                if self._shortfall(widths):
                    best = best if passes else min(best, widths, key=self._shortfall)
                    continue
                while widths:
                    if not passes or self.volume(_changes(widths)) < self.volume(_changes(best)):
                        best, passes = widths, True
                    widths = next((each for each in self._narrowed(narrowest, widths) if not self._shortfall(each)), [])
            finished = True
        return _changes(best), finished

    def _shortfall(self, widths: Sequence[float]) -> float:
        return self.trials.shortfall(_changes(widths))

    def _shaped(self, narrowest: Sequence[float], base: float, taper: float) -> list[float]:
        wanted = (base * (1 - taper * n / len(narrowest)) - TOLERANCE for n in range(len(narrowest)))
        return [
            max(least, next(w for w in self.widths if w >= each)) for each, least in zip(wanted, narrowest, strict=True)
        ]

    def _start(self, narrowest: Sequence[float], taper: float) -> list[float]:
        options = [self._shaped(narrowest, base, taper) for base in self.widths]
        found = line.first(lambda index: self._shortfall(options[index]), range(len(options)))
        return options[-1 if found is None else found]

    def _narrowed(self, narrowest: Sequence[float], widths: list[float]) -> Iterator[list[float]]:
        for n in reversed(range(len(widths))):
            if (less := round(widths[n] - self.module, 9)) >= max(self.widths[0], narrowest[n]) - TOLERANCE:
                yield [
                    *widths[:n],
                    *(max(min(w, less), least) for w, least in zip(widths[n:], narrowest[n:], strict=True)),
                ]

    def volume(self, changes: Changes) -> float:
        return round(sum(changes.get(str(n), each.width) * each.height for n, each in enumerate(laid(self.wall))), 9)

    def restated(self, changes: Changes) -> Fields:
        """The courses are written in short. A tilted wall's height changes with them, so it is left to follow."""
        if not changes:
            return {}
        wall, courses, own = self.wall, laid(self.wall), self.wall.own(fields.Fields)
        widths = tuple(changes[str(n)] for n in range(len(courses)))
        found: Fields = {"course_widths": widths}
        steps = tuple(round(upper.front - lower.front, 9) for lower, upper in pairwise(courses))
        if self.flush_back:
            steps = tuple(round(lower - upper, 9) for lower, upper in pairwise(widths))
        if own.courses:
            found |= {"courses": None, "course_heights": _in_short([each.height for each in courses])}
        if steps and (own.courses or own.course_setbacks or not own.stepped_face):
            found["course_setbacks"] = _in_short(steps)
        found |= {"base_width": widths[0]} if wall.given("base_width") else {}
        stated = chain("height", wall.model_fields_set & wall.given_dimensions.keys())
        return found | ({stated[0].field: None} if stated and own.tilt else {})

    def said(self, changes: Fields) -> list[str]:
        length = unit(Quantity.LENGTH, self.wall.units)
        new, old = (
            ", ".join(exact(w) for w in each if isinstance(w, float)) for each in (changes.values(), self.present)
        )
        return [f"courses {new} {length} wide, from the lowest up (now {old} {length})"]

    def tried(self) -> str:
        return f"set of courses up to {self.amount(self.widths[-1])} wide"

    def notes(self, result: Result, finished: bool) -> Iterator[str]:
        return incomplete(result, finished)


def _changes(widths: Sequence[float]) -> Changes:
    return {str(n): float(width) for n, width in enumerate(widths)}


def _in_short(values: Sequence[float]) -> tuple[float, ...]:
    return tuple(values[:1] if len(set(values)) == 1 else values)


FORM = StackedForm
