"""The XML parts of a workbook, streamed within the limits. Reading unpacks nothing whole."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from xml.parsers import expat

from wallcalc.schedule.formats import limits
from wallcalc.schedule.formats.text_file import ZIP
from wallcalc.schedule.problems import FileError

CHUNK = 1 << 16
LARGE_PART = 10 * limits.MEGABYTE
ELEMENTS = 4 * limits.CELLS
PARTS = 20_000
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, OverflowError)
SAVE_AS_XLSX = "open it in a spreadsheet program and save it as .xlsx"
OWN_WORKBOOK = "copy the schedule to a workbook of its own"
TRUE = ("1", "true")
ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")  # how a workbook spells control characters

Element = tuple[str, str, dict[str, str], str]
"""The parent's name, its own, its attributes and its text. Names are without their namespace prefix."""


def damaged(reason: object) -> FileError:
    return FileError(f"is not a readable XLSX workbook ({reason}); {SAVE_AS_XLSX}")


def unescaped(text: str) -> str:
    if "_x" in text:
        text = ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return text.replace("\r\n", "\n")


def links_part(name: str) -> str:
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def link_of(sheet: dict[str, str]) -> str:
    """The id by which the workbook refers to a sheet's part."""
    [link] = (value for key, value in sheet.items() if key.endswith(":id"))
    return link


class Archive:
    def __init__(self, data: bytes) -> None:
        if not data:
            raise FileError("is empty")
        if not data.startswith(ZIP):
            raise FileError("is named as a workbook, but is not one; if it is text, name it .csv or .json")
        if data.count(b"PK\x01\x02") > PARTS:
            raise limits.exceeded(PARTS, "parts in a workbook")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except ZIP_ERRORS as error:
            raise damaged(error) from None
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        self._unpacked = self._elements = 0
        if len(self._parts) < len(self._zip.infolist()):
            raise damaged("two of its parts have one name")
        if "content.xml" in self._parts:
            raise FileError(f"is named as an XLSX workbook, but is an OpenDocument (.ods) file; {SAVE_AS_XLSX}")
        if "xl/workbook.bin" in self._parts:
            raise FileError(f"is named as an XLSX workbook, but is a binary (.xlsb) one; {SAVE_AS_XLSX}")
        _check_unpacked(sum(part.file_size for part in self._parts.values()))

    def read(self, name: str) -> bytes:
        return b"".join(self._chunks(name))

    def repacked(self, changed: Mapping[str, bytes | None]) -> bytes:
        """The workbook with some parts replaced. None removes one."""
        contents, file = {name.lower(): content for name, content in changed.items()}, io.BytesIO()
        with zipfile.ZipFile(file, "w") as packed:
            for name, part in self._parts.items():
                try:
                    content = contents[name] if name in contents else self.read(name)
                except ZIP_ERRORS as error:
                    raise damaged(f"{name}: {error}") from None
                if content is not None:
                    packed.writestr(zipfile.ZipInfo(part.filename, part.date_time), content, part.compress_type)
        return file.getvalue()

    def related(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and name of each part that this one refers to, by the id of the reference."""
        folder = posixpath.dirname(name)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/"),
            )
            for _, tag, link, _ in self.elements(links_part(name))
            if tag == "Relationship"
        }

    def main_part(self) -> str:
        """The name of the part that lists the sheets."""
        return dict(self.related("").values()).get("officeDocument", "xl/workbook.xml")

    def tables(self, sheet_part: str) -> list[str]:
        """The names of the parts that define a sheet's Excel tables."""
        links = self.related(sheet_part).values() if links_part(sheet_part).lower() in self._parts else ()
        return [name for kind, name in links if kind == "table"]

    def elements(self, name: str) -> Iterator[Element]:
        """Each element of a part as it closes, so that children come before their parent."""
        parser = _Parser()
        try:
            for chunk in self._chunks(name):
                found = parser.feed(chunk)
                self._elements += len(found)
                if self._elements > ELEMENTS:
                    raise limits.exceeded(limits.CELLS, "cells")
                yield from found
        except (expat.ExpatError, LookupError, *ZIP_ERRORS) as error:
            raise damaged(f"{name}: {error}") from None

    def _chunks(self, name: str) -> Iterator[bytes]:
        """Ends with an empty chunk. zipfile stops at the declared size, so one that lies fails its checksum."""
        part = self._parts.get(name.lower())
        if part is None:
            raise damaged(f"it has no part {name!r}")
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without a bound
            raise damaged("it is not packed as workbooks are")
        if part.file_size > max(LARGE_PART, limits.PACKING_RATIO * part.compress_size):
            raise limits.exceeded(limits.PACKING_RATIO, "bytes unpacked for each one packed", SAVE_AS_XLSX)
        self._unpacked += part.file_size  # again, as many sheets could name one part
        _check_unpacked(self._unpacked)
        with self._zip.open(part) as file:
            while chunk := file.read(CHUNK):
                yield chunk
        yield b""


def _check_unpacked(size: int) -> None:
    if size > limits.UNPACKED_BYTES:
        raise limits.exceeded(limits.UNPACKED_BYTES // limits.MEGABYTE, "MB when unpacked", OWN_WORKBOOK)


class _Parser:
    def __init__(self) -> None:
        self._open: list[tuple[str, dict[str, str]]] = [("", {})]
        self._closed: list[Element] = []
        self._text = ""
        self._pending = 0
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.StartDoctypeDeclHandler = self._doctype

    def feed(self, chunk: bytes) -> list[Element]:
        self._closed = []
        self._expat.Parse(chunk, not chunk)
        self._pending = 0 if self._closed else self._pending + len(chunk)
        if self._pending > limits.LINE_CHARACTERS:
            raise limits.exceeded(limits.LINE_CHARACTERS, "characters in one cell or tag", SAVE_AS_XLSX)
        return self._closed

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._open) > limits.NESTING:
            raise limits.exceeded(limits.NESTING, "levels of nesting", SAVE_AS_XLSX)
        self._open.append((name.rpartition(":")[2], attributes))
        self._text = ""

    def _end(self, _: str) -> None:
        name, attributes = self._open.pop()
        self._closed.append((self._open[-1][0], name, attributes, self._text))
        self._text = ""

    def _characters(self, text: str) -> None:
        self._text += text

    def _doctype(self, *_: object) -> None:
        raise damaged("it declares XML entities, which no spreadsheet program does")
