"""A schedule calculated with no files written."""

import json
from collections.abc import Callable, Iterable

from wallcalc.batch.outcome import Outcome
from wallcalc.batch.task import Task, work
from wallcalc.schedule import Entry

ERROR = ("file", "row", "id", "field", "message")


def check(entries: Iterable[Entry], advance: Callable[[Outcome], None]) -> tuple[list[Outcome], list[bytes]]:
    """Every row's outcome, and the JSON of each result."""
    outcomes, results = [], []
    for entry in entries:
        product = work(Task(entry))
        outcomes.append(product.outcome)
        if product.results:
            results.append(product.results)
        advance(product.outcome)
    return outcomes, results


def as_json(outcomes: Iterable[Outcome], results: Iterable[bytes], today: Iterable[bytes] | None = None) -> str:
    """`today` has the results without the changes of a what-if."""
    errors = [
        {key: getattr(problem, key) for key in ERROR} for outcome in outcomes for problem in outcome.entry.problems
    ]
    beside = {} if today is None else {"today": list(map(json.loads, today))}
    return json.dumps({"walls": list(map(json.loads, results)), "errors": errors} | beside, indent=2)
