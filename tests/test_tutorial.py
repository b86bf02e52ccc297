"""The commands of docs/tutorial.md work, and print what the page shows."""

import re

import pytest
from pypdf import PdfReader
from scripts import tutorial

PAGE = tutorial.PAGE.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tutorial")
    return folder, list(tutorial.follow(folder))


def matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r" *\n" for line in shown.splitlines())
    return bool(re.fullmatch(pattern, printed))


def text_of(pdf, page):
    return " ".join(PdfReader(pdf).pages[page].extract_text().split())


def test_only_three_dots_stand_for_other_lines():
    assert matches("a\n...\nd\n", "a  \nb\nc\nd\n")
    assert not any(matches("a\n...\nd\n", printed) for printed in ("a\nb\n", "z\na\nd\n", "a\nd\nz\n", "a\ndd\n"))


def test_each_command_prints_what_the_page_shows(followed):
    _, runs = followed
    assert len(runs) == PAGE.count("```sh") == PAGE.count("```text")
    for run in runs:
        assert matches(run.shown, run.printed), f"{run.command} printed:\n{run.printed}"
    assert [run.exit_code for run in runs] == [0, 2, 1, 1, 0, 0, 0, 0]


def test_the_files_hold_what_the_page_says(followed):
    folder, _ = followed
    named = set(re.findall(r"`(job/[\w./]+|sized\.xlsx)`", PAGE))
    assert "job/out/package.pdf" in named
    assert [name for name in named if not (folder / name).exists()] == []

    out = folder / "job" / "out"
    first_page = text_of(out / "superseded" / "RW3.r1.pdf", 0)
    assert "2 of 25 checks fail" in first_page and "a heel 2.25 m wide" in first_page
    assert "Heel width" in text_of(out / "walls" / "RW3.pdf", -1)
    assert "heel_width" in (out / "reports" / "changes.r2.md").read_text(encoding="utf-8")  # as it was in step 8
