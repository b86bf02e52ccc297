"""Nothing is lost, whatever breaks a run. Every run here is a real process; see saboteur.py.

Monday issues three walls. Tuesday, the night that breaks, keeps one, changes one, drops one and adds one.
"""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from itertools import count
from pathlib import Path
from zipfile import ZipFile

import pytest
from tests.batch import chores, commands

from wallcalc.batch import program
from wallcalc.batch.local_pool import ONE_THREAD
from wallcalc.report.record import read_record

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses fork and POSIX signals")

MONDAY = {"same": 3, "changed": 4, "dropped": 5}
TUESDAY = {"same": 3, "changed": 4.5, "added": 6}
NEWS = ("`changed`, revision 2", "height: 4 → 4.5", "`dropped`, revision 1", "`added`, revision 1")
BROKEN = 3

Files = dict[str, bytes]
Fault = tuple[str, int | str]


class Office:
    """A schedule and its output folder. Each run is a day later, so a revision made twice has different bytes."""

    def __init__(self, home: Path, saboteur: subprocess.Popen[str]) -> None:
        self.home, self.out, self._saboteur = home, home / "out", saboteur
        self.monday: Files = {}
        self._days = count(20_000)

    def start(self, *arguments: str, fault: Fault | None = None, mishap: str = "") -> int:
        assert self._saboteur.stdin
        (self.home / "struck").unlink(missing_ok=True)
        environment = {"SOURCE_DATE_EPOCH": str(86_400 * next(self._days)), "MISHAP": mishap}
        request = {"home": str(self.home), "log": "log", "arguments": arguments, "environment": environment}
        print(json.dumps(request | {"fault": fault}), file=self._saboteur.stdin, flush=True)
        return self.answer()

    def answer(self) -> int:
        assert self._saboteur.stdout
        return int(self._saboteur.stdout.readline())

    def run(self, heights: dict[str, float], *options: str, fault: Fault | None = None, mishap: str = "") -> int:
        commands.schedule(self.home, heights)
        self.start("run", "walls.csv", "-o", "out", *options, fault=fault, mishap=mishap)
        return self.answer()

    def audit(self) -> int:
        self.start("verify", "out")
        return self.answer()

    @property
    def log(self) -> str:
        return (self.home / "log").read_text()

    @property
    def struck(self) -> bool:
        return (self.home / "struck").exists()

    def files(self) -> Files:
        return commands.files(self.out)

    def restore(self, files: Files) -> None:
        shutil.rmtree(self.out)
        for name, content in files.items():
            (self.out / name).parent.mkdir(parents=True, exist_ok=True)
            (self.out / name).write_bytes(content)

    def statuses(self) -> dict[str, str]:
        with (self.out / "summary.csv").open(encoding="utf-8-sig") as file:
            return {row["id"]: row["status"] for row in csv.DictReader(file)}

    def carries_on(self, heights: dict[str, float]) -> Files:
        """The next run loses nothing that was there, and leaves a whole record of this schedule."""
        before = self.files()
        assert self.run(heights) == 0, self.log
        after = self.files()
        assert_kept(before, after)
        assert not [name for name in after if name.endswith(".part")]
        revisions = defaultdict(list)
        for name in (name for name in after if re.fullmatch(r"(walls|superseded)/.*\.pdf", name)):
            record = read_record(after[name])
            wall, revision = record.given["id"], record.history[-1].number
            assert name in (f"walls/{wall}.pdf", f"superseded/{wall}.r{revision}.pdf")
            assert after[name.removesuffix("pdf") + "json"] == record.results
            revisions[wall].append(revision)
        assert all(sorted(each) == list(range(1, len(each) + 1)) for each in revisions.values()), revisions
        assert not [name for name in after if "damaged" in name and "manifest" not in name]
        current = {name for name in after if name.startswith("walls/")}
        assert current == {f"walls/{wall}.{suffix}" for wall in heights for suffix in ("pdf", "json")}
        assert {wall: read_record(after[f"walls/{wall}.pdf"]).given["height"] for wall in heights} == heights
        assert self.statuses() == dict.fromkeys(heights, "info")
        assert self.audit() == 0, self.log
        return after

    def recovers(self) -> None:
        """After a broken Tuesday, the same schedule again gives just what Tuesday should have, and tells of it."""
        broken = self.files()
        assert_whole(broken)
        assert_kept(self.monday, broken)
        after = self.carries_on(TUESDAY)
        kept = {name for name in after if re.fullmatch(r"superseded/.*\.pdf", name)}
        assert kept == {"superseded/changed.r1.pdf", "superseded/dropped.r1.pdf"}
        told = after["changes.md"]
        if broken["changes.md"] != self.monday["changes.md"]:  # the broken run got as far as its own report
            assert broken["changes.md"] in after.values()
            told += broken["changes.md"]
        assert [news for news in NEWS if news.encode() not in told] == []
        assert self.monday["changes.md"] in after.values()


def assert_whole(files: Files) -> None:
    for name, content in files.items():
        if name.endswith(".json"):
            json.loads(content)
        elif name.endswith(".xlsx"):
            assert ZipFile(BytesIO(content)).testzip() is None, name
        elif not name.endswith(".part"):
            assert content.endswith(b"%%EOF\n" if name.endswith(".pdf") else b"\n"), name


def assert_kept(before: Files, after: Files) -> None:
    assert [name for name in before if name.endswith(".pdf") and before[name] not in after.values()] == []


@pytest.fixture(scope="module")
def saboteur() -> Iterator[subprocess.Popen[str]]:
    command, pipe = [sys.executable, "-m", "tests.batch.saboteur"], subprocess.PIPE
    environment = (
        os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(str, (chores.ROOT, program.ROOT.parent)))}
    )
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=environment) as process:
        yield process


@pytest.fixture
def office(tmp_path: Path, saboteur: subprocess.Popen[str]) -> Office:
    office = Office(tmp_path, saboteur)
    assert office.run(MONDAY) == 0, office.log
    office.monday = office.files()
    return office


def sweep(office: Office, fault: str, start: Files, heights: dict[str, float] = TUESDAY) -> Iterator[int]:
    """Breaks the run at each step in turn, and gives the exit status whenever that leaves the folder in a new state."""
    seen = []
    for step in count(1):
        office.restore(start)
        status = office.run(heights, fault=(fault, step))
        if not office.struck:
            assert status == 0 and len(seen) > 5, office.log
            return
        state = {name: content == start.get(name) for name, content in office.files().items() if "/." not in f"/{name}"}
        if (status, state, manifest := _listed(office)) not in seen:
            seen.append((status, state, manifest))
            print(f"{fault} at step {step}")
            yield status


def _listed(office: Office) -> object:
    with suppress(FileNotFoundError):
        manifest = json.loads((office.out / "manifest.json").read_bytes())
        return {name: file["revision"] for name, file in manifest["files"].items()}, list(manifest["unreported"])
    return None


def test_kill_at_every_step(office: Office) -> None:
    for status in sweep(office, "SIGKILL", office.monday):
        assert status == -signal.SIGKILL
        broken = office.files()
        office.recovers()

        print("and then the schedule is put back")
        office.restore(broken)
        office.carries_on(MONDAY)

        print("or the manifest is lost as well")
        office.restore({name: content for name, content in broken.items() if name != "manifest.json"})
        office.carries_on(TUESDAY)


def test_kill_at_every_step_of_the_first_night(office: Office) -> None:
    for _ in sweep(office, "SIGKILL", {}, {"only": 3}):
        assert_whole(broken := office.files())
        after = office.carries_on({"only": 3})
        assert "superseded/only.r1.pdf" not in after
        assert b"`only`, revision 1" in after["changes.md"] + broken.get("changes.md", b"")


@pytest.mark.parametrize("fault", ["SIGINT", "full", "briefly full"])
def test_ctrl_c_or_a_full_disk_at_every_step(office: Office, fault: str) -> None:
    for status in sweep(office, fault, office.monday):
        assert "Traceback" not in office.log
        if status == 0:  # a later write made up for it
            assert fault == "briefly full" and office.audit() == 0, office.log
        else:
            assert status == BROKEN and ("interrupted" if fault == "SIGINT" else "No space left") in office.log
        office.recovers()


@pytest.mark.parametrize(
    "name",
    [
        "walls/changed.pdf",
        "walls/changed.json",
        "walls/dropped.pdf",
        "walls/dropped.json",
        "summary.pdf",
        "summary.csv",
        "changes.md",
        "manifest.json",
    ],
)
def test_a_file_held_open_by_a_viewer(office: Office, name: str) -> None:
    assert office.run(TUESDAY, fault=("held", name)) == BROKEN
    assert "Permission denied" in office.log and "Errno" not in office.log and "Traceback" not in office.log
    assert office.files()[name] == office.monday[name]
    assert "walls/added.pdf" in office.files()
    if name == "walls/changed.pdf":
        assert office.statuses()["changed"] != "info"
    if name.startswith(("summary", "changes")):
        assert office.audit() == 1 and f"out of date: {name}" in office.log
    office.recovers()


@pytest.mark.parametrize(("mishap", "reason"), [("raises", "ZeroDivisionError"), ("dies", "SIGKILL")])
def test_one_wall_does_not_stop_the_others(office: Office, mishap: str, reason: str) -> None:
    assert office.run(TUESDAY, "--jobs", "1", mishap=f"changed {mishap}") == BROKEN
    assert reason in office.log
    statuses = office.statuses()
    assert statuses.pop("changed") in ("error", "stale")
    assert statuses == {"same": "info", "added": "info"}
    office.recovers()


@contextmanager
def in_mid_run(office: Office) -> Iterator[int]:
    """Gives the pid of a run that has landed one wall, and has a worker busy with another. The block must end it."""
    commands.schedule(office.home, TUESDAY)
    pid = office.start("run", "walls.csv", "-o", "out", "--jobs", "2", mishap="changed waits")
    try:
        chores.until(lambda: chores.holders(office.home / "gate") and (office.out / "walls/added.json").exists())
        yield pid
    except BaseException:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
        office.answer()
        raise


def test_a_worker_killed_from_outside_costs_nothing(office: Office) -> None:
    with in_mid_run(office):
        (worker,) = chores.holders(office.home / "gate")
        os.kill(worker, signal.SIGKILL)
        (office.home / "gate").touch()
    assert office.answer() == 0
    assert len(chores.holders(office.home / "gate")) == 2
    office.recovers()


def test_ctrl_c_ends_the_workers_too(office: Office) -> None:
    with in_mid_run(office) as pid:
        os.killpg(pid, signal.SIGINT)
    assert office.answer() == BROKEN
    assert "Traceback" not in office.log
    assert not any(map(chores.alive, chores.holders(office.home / "gate")))
    assert office.audit() == 1 and "out of date: summary.csv" in office.log
    office.recovers()


def test_a_second_run_is_refused_but_a_dead_run_does_not_block(office: Office) -> None:
    with in_mid_run(office) as pid:
        before = office.files()
        second = commands.wallcalc(office.home, "run", "walls.csv", "-o", "out")
        assert second.returncode == BROKEN and "another run" in second.stderr
        assert office.files() == before
        os.kill(pid, signal.SIGKILL)
    assert office.answer() == -signal.SIGKILL
    office.recovers()


@pytest.mark.parametrize("damage", [None, b"", b'{"format": 1, "files": {"walls/sa', b"\xff\0" * 99, b"[]", b"{}"])
def test_a_damaged_manifest_is_rebuilt(office: Office, damage: bytes | None) -> None:
    def spoil() -> None:
        (office.out / "manifest.json").unlink()
        if damage is not None:
            (office.out / "manifest.json").write_bytes(damage)

    spoil()
    tuesday = office.carries_on(TUESDAY)
    assert all(news.encode() in tuesday["changes.md"] for news in NEWS)
    spoil()
    assert {name for name in office.carries_on(TUESDAY) if name.startswith("superseded/")} <= set(tuesday)
    spoil()
    assert read_record(office.carries_on(MONDAY)["walls/dropped.pdf"]).history[-1].number == 2


def test_the_same_bytes_whatever_the_jobs(tmp_path: Path) -> None:
    """With real packages."""
    commands.schedule(tmp_path, {"A": 3, "B": 4})
    for jobs in "12":
        done = commands.wallcalc(tmp_path, "run", "walls.csv", "-o", jobs, "--jobs", jobs)
        assert done.returncode == 0, done.stderr
    assert "walls/B.pdf" in commands.files(tmp_path / "1")
    assert commands.differing(tmp_path / "1", tmp_path / "2") == []
