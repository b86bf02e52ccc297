"""Which program this is. Two releases may share a version number, so the code is hashed too."""

from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from importlib.resources import files
from pathlib import Path

from wallcalc.version import VERSION

ROOT = Path(__file__).parents[1]
CALCULATING = ("codes", "engine", "model", "sheet", "walls", "registry.py")
PRINTING = ("batch", "figures", "report", "fonts.py")


@cache
def fingerprint() -> str:
    """Of all that decides a result."""
    return f"{VERSION}+{_digest(_sources(CALCULATING))}"


def package_fingerprint() -> str:
    """Of all that decides a package: its results, the code that prints them and the built-in templates."""
    return f"{fingerprint()}+{_printing()}"


@cache
def _printing() -> str:
    templates = sorted(files("wallcalc.templates").iterdir(), key=lambda file: file.name)
    built_in = [file.read_bytes() for file in templates if file.name.endswith((".html", ".css", ".svg"))]
    return _digest([*_sources(PRINTING), *built_in])


def _sources(names: Iterable[str]) -> list[bytes]:
    found = ([ROOT / name] if name.endswith(".py") else (ROOT / name).rglob("*.py") for name in names)
    return [path.read_bytes() for paths in found for path in sorted(paths, key=lambda path: path.parts)]


def _digest(contents: Iterable[bytes]) -> str:
    return sha256(b"".join(contents).replace(b"\r\n", b"\n")).hexdigest()[:12]
