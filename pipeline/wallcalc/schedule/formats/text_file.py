"""A file's bytes and text, in whatever encoding it has, with every failure as a `FileError`."""

import codecs
import re
import stat
from itertools import islice
from pathlib import Path

from wallcalc.schedule.formats import limits
from wallcalc.schedule.problems import FileError

ZIP = b"PK\x03\x04"
FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old Excel (.xls) workbook, or one with a password; save it as .xlsx with no password",
    b"%PDF-": "a PDF; give the schedule that it was printed from",
    b"\x1f\x8b": "a gzip archive; unpack it",
}
MARKS = {  # UTF-32 first, as one of its marks begins like UTF-16's
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
}
SAVE_AS_UTF8 = "save it as UTF-8 (in Excel, as CSV UTF-8)"

WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*+(?:[^\x00-\x7f][A-Za-z]*+)++")  # one that is not all ASCII
PUNCTUATION = "\xa0\xad‘’“”«»–—…´·×°"  # may touch or join words
ACCENTED = "[À-ÖØ-öø-ÿŒœŠšŽžŸ]"
SIGN = "[¡-¿÷€•™„‰‹›]"

# What the letters of other code pages turn into when they are read as Western ones.
NOT_WESTERN = re.compile(
    "|".join(
        (
            "[\ufffdƒ‚ˆ˜†‡¤¦¨¬¯¸¹]",
            f"{ACCENTED}{{4}}",
            f"(?<![A-Za-z]){ACCENTED}{{2,3}}(?![A-Za-z]|{ACCENTED})",
            f"(?![{PUNCTUATION}])(?:(?<={ACCENTED})(?![®™]){SIGN}|(?![¡¿„]){SIGN}{ACCENTED})",
            f"(?![{PUNCTUATION}])(?<=[A-Za-z]){SIGN}[A-Za-z]",
            "[£¥³¼¾][a-z]{2}|¿[a-z]{2}.*[³œ]|[a-z]{2}[³¿¾]|[a-z][À-ÖÙ-ÞŒŠŽŸ]|[Œœ](?![uiEUIe])|Ÿ",
        )
    )
)
PARTLY_UTF8 = re.compile(rb"(?<![\x80-\xff])(?:[\xc2\xc3][\xa0-\xbf]|\xe2\x80[\x90-\xa6])(?![\x80-\xff])")


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise FileError("is not an ordinary file")
        if status.st_size > limits.FILE_BYTES:
            raise limits.exceeded(limits.FILE_BYTES // limits.MEGABYTE, "MB in one file")
        data = path.read_bytes()
    except OSError as error:
        raise FileError(f"cannot be read: {error.strerror}") from None
    for signature, kind in FOREIGN.items():
        if data.startswith(signature):
            raise FileError(f"is named {path.suffix}, but is {kind}")
    return data


def read_unicode(path: Path) -> str:
    """The text of a file that must be Unicode, as JSON must."""
    data = _text_bytes(path)
    return _decode(data, _marked(data) or "UTF-8", "save it as UTF-8")


def read_text(path: Path, encoding: str | None, notes: list[str]) -> str:
    """`encoding` comes from the project file, which serves many files. One that is plainly Unicode ignores it."""
    data = _text_bytes(path)
    if marked := _marked(data):
        return _decode(data, marked)
    if _is_utf8(data) and not (encoding and data.isascii()):
        if encoding and not codecs.lookup(encoding).name.startswith("utf-8"):
            notes.append("is read as UTF-8, which it is throughout, and not in the project file's encoding")
        return _decode(data, "UTF-8")
    if encoding:
        return _decode(data, encoding, "correct encoding in the project file, or " + SAVE_AS_UTF8)
    _refuse_binary(data.decode("latin-1"))
    return _tidy(_western(data, notes))


def read_exactly(path: Path, encoding: str | None) -> tuple[str, str]:
    """The text with its byte-order mark and line ends, and the encoding that turns it back into the same bytes."""
    data = _text_bytes(path)
    found = _marked(data) or ("UTF-8" if _is_utf8(data) else encoding or "cp1252")
    return data.decode(found), found


def is_encoding(name: object) -> bool:
    """Whether this names an encoding of text files. Python's codecs also include escapes and the like."""
    try:
        return (
            isinstance(name, str)
            and codecs.lookup(name).name not in ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
            and "id".encode(name).decode(name) == "id"
        )
    except (LookupError, ValueError):
        return False


def _text_bytes(path: Path) -> bytes:
    data = read_bytes(path)
    if data.startswith(ZIP):
        raise FileError(f"is named {path.suffix}, but is a workbook or a ZIP archive; if a workbook, name it .xlsx")
    return data


def _marked(data: bytes) -> str | None:
    """The encoding that a byte-order mark gives, or the zero bytes that UTF-16 puts beside each ASCII character."""
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 8, 4 * min(even, odd)):
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _decode(data: bytes, encoding: str, advice: str = SAVE_AS_UTF8) -> str:
    try:
        text = _tidy(data.decode(encoding))
    except UnicodeDecodeError as error:
        line = _tidy(data[: error.start].decode(encoding, "replace")).count("\n") + 1
        raise FileError(f"is not {encoding} text at line {line}; {advice}") from None
    _refuse_binary(text)
    return text


def _tidy(text: str) -> str:
    """With plain line ends, and without the marks that Windows and DOS put at a file's two ends."""
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _refuse_binary(text: str) -> None:
    if (position := text.find("\0")) >= 0:
        line = _tidy(text[:position]).count("\n") + 1
        raise FileError(f"is damaged or is not text: line {line} holds a zero byte; {SAVE_AS_UTF8}")


def _western(data: bytes, notes: list[str]) -> str:
    """The text as Windows-1252, with a note of how it was read. Raises if it looks like another code page.

    The bytes do not say which code page they are in, so only Western text is assumed.
    """
    if PARTLY_UTF8.search(data):
        text = data.decode("utf-8", "replace")
        line = len(text[: text.index("\ufffd") + 1].encode().splitlines())
        raise FileError(
            f"is partly UTF-8, but line {line} is not; retype that line's accents and save it as CSV UTF-8, or if the "
            "whole file is in a code page, set encoding in the project file"
        )
    text = data.decode("cp1252", "replace")
    for word in WORD.finditer(text):
        if NOT_WESTERN.search(word[0][:200]) or "\ufffd" in word[0]:
            line = len(data[: word.start() + 1].splitlines())
            raise FileError(
                f"is not UTF-8, and line {line} does not look like Western text ({word[0][:30]!r}); save it as CSV "
                'UTF-8, or name its code page in the project file, such as "encoding": "cp1251" for Cyrillic, cp1250 '
                "for Central European, cp1253 for Greek, cp932 for Japanese or gbk for Chinese"
            )
    samples = dict.fromkeys(repr(word[0][:30]) for word in islice(WORD.finditer(text), 3))
    notes.append(
        f"is not UTF-8, and is read as Western Windows text (cp1252), giving {', '.join(samples)}; "
        "if that is wrong, set encoding in the project file"
    )
    return text
