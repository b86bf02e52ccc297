"""What the first page says of a soldier pile wall: the forces that each pile and its anchor must carry."""

from wallcalc.engine.piles import headline as of_piles
from wallcalc.engine.result import Result


def headline(result: Result) -> tuple[str, str] | None:
    return of_piles.headline(result, each_pile=True)
