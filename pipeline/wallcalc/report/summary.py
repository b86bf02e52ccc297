"""The summary of a schedule: what changed, whatever needs attention, then every wall."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from functools import partial
from typing import Any

from wallcalc.report import pdf, route, summary_parts, summary_rows
from wallcalc.report.issue import Look, now, revision_shown
from wallcalc.report.summary_lines import Change, Summary
from wallcalc.report.title_block import title_block

TEMPLATE = "summary.html"
NEED_ATTENTION = ("fail", "invalid", "error", "stale", "skipped", "incomplete")


def render_summary(summary: Summary, changes: Sequence[Change], revision: int, time: datetime, look: Look) -> bytes:
    context = _context(summary, changes, revision, time, look)
    write = partial(pdf.write_pdf, TEMPLATE, paper=summary.paper, time=time, templates=look.templates)
    # A firm's own summary may list the walls in any way, so it is not divided.
    if summary_parts.is_long(context) and TEMPLATE not in look.templates:
        return summary_parts.printed(context, write)
    return write(context).content


def preflight() -> None:
    """Raises `RenderError` if no PDF at all can be made on this machine, as when Pango is missing."""
    pdf.lay_out(TEMPLATE, _context(Summary(), (), 1, now(), Look()), "a4")


def _context(summary: Summary, changes: Sequence[Change], revision: int, time: datetime, look: Look) -> dict[str, Any]:
    lines, shared = summary.lines, summary_rows.shared(summary.lines)
    attention = [line for status in NEED_ATTENTION for line in lines if line.standing == status]
    return {
        "block": title_block(
            summary.project,
            "Summary of walls",
            "",
            revision_shown(revision, summary.project.revision or ""),
            time,
            look.logo,
        ),
        "lines": lines,
        "counts": Counter(line.status for line in lines),
        "standings": Counter(line.standing for line in lines),
        "attention": attention,
        "never_checked": summary.never_checked,
        "others": summary.others,
        "changes": changes,
        "run_date": time.date().isoformat(),
        "rows": list(summary_rows.every(lines, shared)),
        "widths": summary_rows.EVERY,
        "attention_rows": list(summary_rows.attention(attention)),
        "attention_widths": summary_rows.ATTENTION,
        "shared": shared,
        "routes": list(route.pictures(lines)),
        **summary_parts.WHOLE,
    }
