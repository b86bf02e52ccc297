"""What CSS cannot do: give the section the room that is left on the first page, and let a figure float.

Both go by where a layout has put things, so they hold under a firm's own templates too.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

from wallcalc.report import pdf
from wallcalc.report.blocks import Block, Picture, Title
from wallcalc.report.check_table import CheckTable
from wallcalc.report.pdf import Context

TRIAL = "first_page_trial.html"
# Heights of the section, in points: the least that is legible, and what is worth making room for.
LEAST, WANTED, TALLEST = 200.0, 270.0, 380.0
# Kinds of check that share a row, each tried while the section would have less room than this.
FOLDS = (((), inf), (("shear", "crack"), WANTED), (("flexure", "shear", "crack"), LEAST + 30))
TIGHTER = 30.0  # what the signatures give up, as package.css has it
SLACK = 3.0
WIDEST_GAP = 0.3  # of the page, that a figure may leave empty
MOST_REVISIONS = 2


@dataclass
class Fitter:
    """`lay_out` gives the pages of a template. `section` draws it at no more than a height."""

    lay_out: Callable[[str, Context], Any]
    checks: Callable[[Sequence[str]], CheckTable]
    section: Callable[[float], Picture]
    revisions: int = 0

    def first_page(self, context: Context) -> Context:
        """On a `crowded` page the section goes before the remarks, which run on with the signatures."""
        rows, room = None, 0.0
        for folded, wanted in FOLDS:
            if room + TIGHTER < wanted and len((checks := self.checks(folded)).listed) != rows:
                trial = {**context, "checks": checks}
                rows, room = len(checks.listed), self._room(trial)
        if room + TIGHTER < LEAST:
            return {**trial, "section": self.section(WANTED), "crowded": True}
        tight = room < WANTED + TIGHTER
        return {**trial, "section": self.section(min(room + TIGHTER * tight, TALLEST)), "tight": tight}

    def revise(self, document: Any, context: Context) -> Context | None:
        self.revisions += 1
        if self.revisions > MOST_REVISIONS:
            return None
        section, signed = context["section"], any("signatures" in page.anchors for page in document.pages[1:2])
        if signed and not context["crowded"]:  # a firm's template has added to the page
            smaller = max(section.height - 60, LEAST)
            return {**context, "section": self.section(smaller), "tight": True, "crowded": smaller == LEAST}
        if context["crowded"] and section.height > LEAST and f"figure{section.number}" not in document.pages[0].anchors:
            return {**context, "section": self.section(LEAST)}
        blocks = floated(context["blocks"], _leaving_gaps(document))
        return None if blocks == context["blocks"] else {**context, "blocks": blocks}

    def _room(self, context: Context) -> float:
        first = self.lay_out(TRIAL, context).pages[0]
        if "trial-end" not in first.anchors:
            return -TIGHTER
        return pdf.position(first, pdf.PAGE_END)[1] - pdf.position(first, "trial-end")[1] - SLACK


def floated(blocks: Sequence[Block], late: set[int]) -> list[Block]:
    """Each figure with one of these numbers goes after the work that follows it, up to the next heading or figure."""
    ordered = list(blocks)
    for index in range(len(ordered) - 1):
        block, following = ordered[index : index + 2]
        if isinstance(block, Picture) and block.number in late and not isinstance(following, Title | Picture):
            ordered[index : index + 2] = following, block
    return ordered


def _leaving_gaps(document: Any) -> set[int]:
    """The figures that went to the next page, and left much of the last one empty."""
    top, bottom = (pdf.position(document.pages[0], anchor)[1] for anchor in (pdf.PAGE_START, pdf.PAGE_END))
    return {
        int(number)
        for page in document.pages
        for anchor in page.anchors
        if (number := anchor.removeprefix("before-figure")).isdigit() and f"figure{number}" not in page.anchors
        if bottom - pdf.position(page, anchor)[1] > WIDEST_GAP * (bottom - top)
    }
