import json
from io import BytesIO

import pytest
from click.testing import CliRunner
from pypdf import PdfWriter

from wallcalc import cli
from wallcalc.batch import workers
from wallcalc.report import package, pages, pdf, record, summary

SAND = {"type": "gravity", "height": 5, "top_width": 0.6, "base_width": 2.7, "gamma": 17.5, "phi": 32}


def blank_pdf(attachments):
    writer, content = PdfWriter(), BytesIO()
    writer.add_blank_page(10, 10)
    for name, attached in attachments.items():
        writer.add_attachment(name, attached)
    writer.write(content)
    return content.getvalue()


class Nights:
    """Runs the real commands on a schedule. A wall is the lecture's: V = 198 and H = 67.21, so μ = 0.51 just passes."""

    def __init__(self, root):
        self.root, self.out = root, root / "out"

    def run(self, walls=None, *options, file="walls.json"):
        if walls is not None:
            rows = [SAND | {"id": name, "base_friction": 0.6} | changes for name, changes in walls.items()]
            (self.root / file).write_text(json.dumps(rows))
        return self.command("run", self.root / file, "-o", self.out, *options)

    def command(self, *arguments):
        return CliRunner().invoke(cli.main, list(map(str, arguments)))

    def names(self, folder):
        return sorted(path.name for path in (self.out / folder).glob("*.pdf"))

    def pdfs(self):
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in self.out.rglob("*.pdf")}

    def text(self, name):
        return (self.out / name).read_text(encoding="utf-8-sig")


@pytest.fixture
def nights(tmp_path, monkeypatch):
    """In one process, with blank pages that carry the real attachments."""

    def print_package(result, issue, look):
        if result.id == "crash":
            raise ZeroDivisionError("float division by zero")
        files = record.attachments(result, issue, look)
        files[record.INPUT] = record.with_pages(files[record.INPUT], [pages.fingerprint(b"")])
        return pdf.Printed(blank_pdf(files), ())

    monkeypatch.setattr(package, "print_package", print_package)
    monkeypatch.setattr(summary, "preflight", lambda: None)
    monkeypatch.setattr(summary, "render_summary", lambda *shown: blank_pdf({"shown": repr(shown[:3]).encode()}))
    monkeypatch.setattr(workers, "completed", lambda work, tasks, **_: ((task, work(task)) for task in tasks))
    return Nights(tmp_path)
