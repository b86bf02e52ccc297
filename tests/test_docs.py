"""The manual's links lead somewhere, and its drawings are those of today's figures."""

import re
from pathlib import Path

import pytest
from PIL import Image
from scripts import wall_drawings

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    return {re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in re.findall(r"(?m)^#+ (.*)", prose(page))}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', re.sub("`[^`]*`", "x", prose(page))):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_page_of_wall_types_is_up_to_date():
    assert wall_drawings.PAGE.read_text(encoding="utf-8") == wall_drawings.page(), "run make docs"


def test_the_drawings_are_up_to_date():
    wanted = {path: wall_drawings.description(drawing) for path, drawing in wall_drawings.drawings()}
    stored = {path: Image.open(path).info["Description"] for path in wall_drawings.FOLDER.glob("*.png")}
    assert stored == wanted, "run make docs"
