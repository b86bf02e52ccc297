"""Writes laid-out pages as tagged PDF/A-3, with attachments and with no date but the one given."""

from collections.abc import Mapping
from datetime import UTC, datetime
from functools import partial
from hashlib import md5
from typing import Any

from wallcalc.report.record import CARRIES_RECORD, CONTENTS, CREATOR, INPUT, with_pages
from wallcalc.version import VERSION

VARIANT = "pdf/a-3b"


def write(document: Any, time: datetime, attachments: Mapping[str, bytes]) -> bytes:
    from weasyprint import Attachment

    utc = time.astimezone(UTC)  # WeasyPrint marks an attachment's dates as UTC whatever their zone
    document.metadata.created = document.metadata.modified = utc.strftime("%Y-%m-%dT%H:%M:%SZ")
    document.metadata.generator = f"{CREATOR} {VERSION}"
    document.metadata.lang = document.metadata.lang or "en"  # tags need one, and a firm's template may name none
    document.metadata.description = CARRIES_RECORD if {INPUT, CONTENTS} & attachments.keys() else None
    document.metadata.attachments = [
        Attachment(
            string=content, name=name, created=utc, modified=utc, relationship="Source" if name == INPUT else "Data"
        )
        for name, content in sorted(attachments.items())
    ]
    return bytes(
        document.write_pdf(pdf_variant=VARIANT, pdf_tags=True, finisher=partial(_finish, attachments.get(INPUT)))
    )


def _finish(stored: bytes | None, _document: Any, pdf: Any) -> None:
    from wallcalc.report import tags

    if "AF" in pdf.catalog:  # WeasyPrint lists each attachment twice
        pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])
    for item in pdf.objects:
        # PDF/A forbids smoothing, and no style sheet of ours reaches an image inside an SVG.
        if "Interpolate" in (entries := getattr(item, "extra", {})):
            entries["Interpolate"] = "false"
    tags.complete(pdf)
    if stored:
        _record_pages(pdf, stored)
    tags.pack_apart(pdf)


def _record_pages(pdf: Any, stored: bytes) -> None:
    """Adds each page's fingerprint to the attached input, which WeasyPrint has embedded already."""
    from pydyf import Stream  # type: ignore[import-untyped]

    from wallcalc.report.pages import fingerprint

    pages = (pdf.objects[number] for number in pdf.pages["Kids"][::3])
    streams = (pdf.objects[int(page["Contents"].split()[0])].stream for page in pages)
    drawn = (Stream(stream).data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream") for stream in streams)
    content = with_pages(stored, map(fingerprint, drawn))
    file = next(item for item in pdf.objects if getattr(item, "stream", None) == [stored])
    file.stream = [content]
    file.extra["Params"].update(Size=len(content), CheckSum=f"<{md5(content, usedforsecurity=False).hexdigest()}>")
