"""Follows docs/tutorial.md as a reader would. `make picture` runs it to redraw that page's pictures, and the README's.

tests/test_tutorial.py follows the page in the same way. Four things on the page are acted on:

- An `sh` block holds one command, which is run.
- A `text` block is what that command prints. A line of `...` stands for any number of lines.
- A `json` block is saved as the project file.
- A table row such as "| K6 | `1V:4H` |" is typed into that cell of the workbook.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
from PIL import Image
from pypdf import PdfReader
from scripts import png

import wallcalc

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "tutorial.md"
FOLDER = ROOT / "docs" / "tutorial"
STEP = re.compile(
    r"^```sh\n(?P<command>[^\n]+)\n```\n(?:\n```text\n(?P<shown>.*?)^```\n)?"
    r"|^```json\n(?P<project>.*?)^```\n"
    r"|^\| (?P<cell>[A-Z]\d+) \| `(?P<value>[^`]+)` \|",
    re.MULTILINE | re.DOTALL,
)
DPI = 100
SHEET_STYLE = """
@page { size: 1100px 400px; margin: 10px }
table { border-collapse: collapse; font: 12px sans-serif }
td, th { border: 1px solid #d4d4d4; padding: 4px; text-align: center }
th { background: #eee; color: #555; font-weight: normal }
"""


@dataclass(frozen=True)
class Run:
    command: str
    shown: str  # on the page
    printed: str
    exit_code: int


def follow(folder: Path) -> Iterator[Run]:
    """Does each step of the page in an empty folder, and pauses after each command."""
    workbook = folder / "job" / "walls.xlsx"
    workbook.parent.mkdir()
    shutil.copy(FOLDER / "walls.xlsx", workbook)
    for step in STEP.finditer(PAGE.read_text(encoding="utf-8")):
        if step["project"]:
            workbook.with_name("project.json").write_text(step["project"], encoding="utf-8")
        elif step["cell"]:
            book = openpyxl.load_workbook(workbook)
            book.active[step["cell"]] = int(step["value"]) if step["value"].isdigit() else step["value"]
            book.save(workbook)
        else:
            done = _run(step["command"], folder)
            yield Run(step["command"], step["shown"] or "", done.stdout, done.returncode)


def _run(command: str, folder: Path) -> subprocess.CompletedProcess[str]:
    """Both streams are read together, in the order in which a terminal would show them."""
    return subprocess.run(
        [sys.executable, "-u", "-m", *shlex.split(command)],
        cwd=folder,
        env=os.environ | {"PYTHONUTF8": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def _page(pdf: bytes, number: int = 1, dpi: int = DPI) -> Image.Image:
    command = ["pdftoppm", "-png", "-r", str(dpi), "-f", str(number), "-l", str(number), "-singlefile", "-"]
    return Image.open(BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))


def _page_with(pdf: bytes, words: str) -> Image.Image:
    """The first page that holds these words."""
    pages = enumerate(PdfReader(BytesIO(pdf)).pages, 1)
    return _page(pdf, next(number for number, page in pages if words in " ".join(page.extract_text().split())))


def _spreadsheet() -> Image.Image:
    """The workbook as a spreadsheet program shows it, with its column letters and row numbers."""
    from weasyprint import HTML

    sheet = openpyxl.load_workbook(FOLDER / "walls.xlsx").active
    letters = [cell.column_letter for cell in sheet[1]]
    rows = ["<th>" + "".join(f'<th style="width: {6.5 * sheet.column_dimensions[x].width}px">{x}' for x in letters)]
    for number, cells in enumerate(sheet.iter_rows(), 1):
        is_title = cells[0].value and not cells[1].value
        row = f"<th>{number}"
        for cell in cells[:1] if is_title else cells:
            text = f"{cell.value:.2f}" if cell.number_format == "0.00" else str(cell.value or "")
            look = "font-weight: bold;" * bool(cell.font.b) + "text-align: left;" * bool(is_title)
            look += f"background: #{cell.fill.fgColor.rgb[2:]}" if cell.fill.fill_type else ""
            row += f'<td colspan="{len(cells) if is_title else 1}" style="{look}">{escape(text)}'
        rows.append(row)
    return _page(HTML(string=f"<style>{SHEET_STYLE}</style><table><tr>{'<tr>'.join(rows)}").write_pdf(), dpi=130)


def main() -> None:
    with TemporaryDirectory() as folder:
        list(follow(Path(folder)))
        out = Path(folder) / "job" / "out"
        failing, bound = (out / "superseded" / "RW3.r1.pdf").read_bytes(), (out / "package.pdf").read_bytes()
    front = [_page(bound, number, dpi=60) for number in (1, 2, 3)]
    spread = Image.new("RGB", (sum(page.width + 4 for page in front) + 4, front[0].height + 8), "grey")
    for n, page in enumerate(front):
        spread.paste(page, (4 + n * (page.width + 4), 4))
    png.save(_spreadsheet(), FOLDER / "spreadsheet.png")
    png.save(_page(failing), FOLDER / "first-page.png")
    png.save(_page_with(failing, "Resistance to sliding"), FOLDER / "working.png")
    png.save(spread, FOLDER / "submission.png")

    walls = wallcalc.read(ROOT / "inputs" / "walls.csv", project=ROOT / "inputs" / "project.json")
    sample = wallcalc.render(wallcalc.analyse(next(wall for wall in walls if wall.id == "RW-04")))
    png.save(_page(sample), ROOT / "docs" / "page.png")


if __name__ == "__main__":
    main()
