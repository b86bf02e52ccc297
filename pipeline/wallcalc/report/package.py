"""One wall's calculation package."""

from functools import partial
from typing import Any

from wallcalc.engine.result import Result
from wallcalc.model import Quantity, unit
from wallcalc.report import findings, fitting, given, history, pdf, record, web
from wallcalc.report.blocks import Compositor, Items, Picture, Title, caption_of
from wallcalc.report.check_table import check_table
from wallcalc.report.issue import DRAFT, Issue, Look
from wallcalc.report.logo import read_logo
from wallcalc.report.title_block import title_block
from wallcalc.report.verdict import verdict

TEMPLATE = "package.html"
PROVED = "The changed wall was calculated in full."


def print_package(result: Result, issue: Issue | None = None, look: Look | None = None) -> pdf.Printed:
    """By default a first issue, with the project's logo. Given a `look`, it reads none of the user's files."""
    issue, look = issue or Issue.first(result.wall.label), look or _own_look(result)
    paper, attachments = result.wall.paper, record.attachments(result, issue, look)
    with pdf.collector_paused():
        values, revise = fitted(result, issue, look)
    return pdf.write_pdf(
        TEMPLATE, values, paper, revise, time=issue.time, templates=look.templates, attachments=attachments
    )


def web_page(result: Result, issue: Issue | None = None, look: Look | None = None) -> str:
    """The package as one page of HTML that needs nothing else. Making it needs no Pango."""
    issue, look = issue or Issue.first(result.wall.label), look or _own_look(result)
    values = context(result, issue, look, for_web=True)
    values["section"] = Compositor(result.wall.units, inline=True).picture(result.section, fitting.TALLEST)
    return web.page(TEMPLATE, values, result.wall.paper, look.templates)


def fitted(result: Result, issue: Issue, look: Look) -> tuple[pdf.Context, pdf.Reviser]:
    """The context with its section drawn to fit the first page, and what to do if the pages come out badly."""
    values = context(result, issue, look)
    fitter = fitting.Fitter(
        partial(pdf.try_out, paper=result.wall.paper, style=TEMPLATE, templates=look.templates),
        partial(check_table, result, values["verdicts"]),
        partial(Compositor(result.wall.units).picture, result.section),
    )
    return fitter.first_page(values), fitter.revise


def context(result: Result, issue: Issue, look: Look, for_web: bool = False) -> dict[str, Any]:
    """Everything that templates/package.html prints, but with a blank for the section."""
    latest = issue.history[-1]
    wall = result.wall.model_copy(update={"project": result.wall.project.without(latest.lapsed)})
    compositor = Compositor(wall.units, inline=for_web)
    before = [compositor.title("Input"), compositor.title("Assumptions")]
    blocks = compositor.blocks(result.sheet.items)
    after = [compositor.title("References"), compositor.title("Revision history")]
    titles = [*before, *(block for block in blocks if isinstance(block, Title) and block.level == 1), *after]
    verdicts = [verdict(check, wall.units) for check in result.checks]
    soil_headings, soil_rows = given.layers(wall)
    entries, remedy = given.entries(wall), result.remedy
    proved = PROVED + " It would still be incomplete." * (not result.complete)
    return {
        "block": title_block(wall.project, wall.id, wall.title or "", latest.shown, issue.time, look.logo),
        "wall": wall,
        "result": result,
        "kind": wall.kind.title,
        "basis": findings.basis(result),
        "length_unit": unit(Quantity.LENGTH, wall.units),
        "verdicts": verdicts,
        "governing": result.governing and verdict(result.governing, wall.units),
        "checks": check_table(result, verdicts),
        "headline": findings.headline(result),
        "design": findings.design(result),
        "remedy": remedy.sentence if remedy else "",
        "proved": proved if remedy and remedy.changes else "",
        "section": Picture(result.section.number, caption_of(result.section), 0),
        "section_follows": False,
        "crowded": False,
        "tight": False,
        "draft": DRAFT if DRAFT in latest.reasons else "",
        "titles": titles,
        "entries": entries,
        "fields": Items("fields", entries.fields),
        "soil_headings": soil_headings,
        "soil_rows": soil_rows,
        "ground": given.ground(wall),
        "assumptions": [Items("assumptions", result.assumptions)],
        "blocks": blocks,
        "references": [Items("references", list(compositor.citations))],
        "citations": list(compositor.citations),
        "history": history.rows(issue.history),
    }


def _own_look(result: Result) -> Look:
    path = result.wall.project.logo
    return Look(logo=read_logo(path) if path else None)
