"""PAdES signatures, made and checked by pyHanko. Nothing here uses the network."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder
from pyhanko.pdf_utils import layout
from pyhanko.pdf_utils.font.opentype import GlyphAccumulatorFactory
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.text import TextBoxStyle
from pyhanko.sign import fields, signers, validation
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko.stamp import TextStampStyle
from pyhanko_certvalidator import ValidationContext

from wallcalc import fonts
from wallcalc.report import pages, record
from wallcalc.report.issue import ROLES, Signed

Box = tuple[int, int, int, int]
SEARCHED = 3  # pages, for the table of signatures
PADDING, BASELINE = 4, 3  # points: from a cell's edge to its text, and from that text's baseline up to its middle
FIRST_COLUMNS = {"signature": 131, "date": 241, "seal": 303}  # points from the heading Name
CLEAN = (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)

for _name in ("pyhanko", "pyhanko_certvalidator"):  # they log what is returned or raised here
    logging.getLogger(_name).setLevel(logging.CRITICAL)


class KeyFileError(ValueError):
    """A key or a certificate cannot be used."""


@dataclass(frozen=True)
class Signature:
    """It is `broken` if what was signed has changed. It is `added_to` if something but a signature came after it."""

    signed: Signed
    issuer: str
    broken: bool
    added_to: bool = False
    trusted: bool = False


def load_key(path: Path, passphrase: str) -> signers.Signer:
    signer: Any = signers.SimpleSigner.load_pkcs12(str(path), passphrase=passphrase.encode() or None)
    if signer is None:
        raise KeyFileError(f"{path} cannot be opened: the passphrase is wrong, or it is no PKCS #12 file with a key")
    certificate = signer.signing_cert
    if not certificate.not_valid_before <= datetime.now(UTC) <= certificate.not_valid_after:
        raise KeyFileError(f"the certificate in {path} has expired, or is not valid yet")
    return signer  # type: ignore[no-any-return]


def load_certificates(paths: Sequence[Path]) -> list[Any]:
    found = []
    for path in paths:
        try:
            own = [each for each in load_certs_from_pemder([str(path)]) if each.subject.native]
        except (ValueError, TypeError):
            own = []
        if not own:
            raise KeyFileError(f"{path} holds no certificate; give one in PEM or DER form")
        found += own
    return found


def name_of(certificate: Any) -> str:
    names = certificate.subject.native
    return " ".join(str(names.get("common_name") or certificate.subject.human_friendly).split())


def sign(content: bytes, role: str, signer: signers.Signer) -> tuple[bytes, bool]:
    """The file with one more signature appended, and whether there was a box to show it in."""
    place, name = _box(content, role), name_of(signer.signing_cert)
    about = signers.PdfSignatureMetadata(role, reason=role.capitalize(), subfilter=fields.SigSeedSubFilter.PADES)
    field = fields.SigFieldSpec(role, *place) if place else fields.SigFieldSpec(role)
    font = "text" if all((own := fonts.glyph(each, "text")) and own.font == "text" for each in name) else "fallback"
    printable = "".join(each if (own := fonts.glyph(each, font)) and own.font == font else "?" for each in name)
    flush = layout.SimpleBoxLayoutRule(layout.AxisAlignment.ALIGN_MIN, layout.AxisAlignment.ALIGN_MID)
    style = TextStampStyle(
        border_width=0,
        stamp_text="Digitally signed by\n%(name)s\n%(ts)s",
        timestamp_format="%Y-%m-%d %H:%M %z",
        text_box_style=TextBoxStyle(
            font=GlyphAccumulatorFactory(str(fonts.FONTS[font]), 8), font_size=8, leading=9, box_layout_rule=flush
        ),
        inner_content_layout=replace(flush, margins=layout.Margins(4, 2, 1, 1)),
    )
    signed = signers.PdfSigner(about, signer, stamp_style=style, new_field_spec=field).sign_pdf(
        IncrementalPdfFileWriter(BytesIO(content), strict=False), appearance_text_params={"name": printable}
    )
    return signed.getvalue(), place is not None


def _box(content: bytes, role: str) -> tuple[int, Box] | None:
    """The page and the cell for this role. They are found by the table's own words, as older packages have them too."""
    with record.opened(content) as reader:
        for index, page in enumerate(list(reader.pages)[:SEARCHED]):
            words = _words(page)
            if headings := words.get("name signature date seal"):  # the first release printed them as one run
                words |= {word: (headings[0] + across, headings[1]) for word, across in FIRST_COLUMNS.items()}
            if all(word in words for word in (*ROLES, "signature", "seal")):
                (left, top), middle = words["signature"], words[role][1] + BASELINE
                half = (words[ROLES[0]][1] - words[ROLES[1]][1]) / 2 - 1
                date = words.get("date", (0, 0))
                right = date[0] if date[1] == top else words["seal"][0]
                box = round(left - PADDING), round(middle - half), round(right - PADDING), round(middle + half)
                return (index, box) if half > 0 and right > left else None
    return None


def _words(page: Any) -> dict[str, tuple[float, float]]:
    """Where each run of text starts. Of two that are alike, the lower is kept."""
    found: dict[str, tuple[float, float]] = {}

    def visit(text: str, cm: Sequence[float], tm: Sequence[float], *_: Any) -> None:
        word, y = text.strip().lower(), tm[4] * cm[1] + tm[5] * cm[3] + cm[5]
        if word not in found or y < found[word][1]:
            found[word] = tm[4] * cm[0] + tm[5] * cm[2] + cm[4], y

    page.extract_text(visitor_text=visit)
    return found


def read(content: bytes, roots: Sequence[Any] = ()) -> list[Signature]:
    """In the order of signing. A certificate is trusted if it led to one of `roots` on the day that the signer gave."""
    try:
        embedded = PdfFileReader(BytesIO(content), strict=False).embedded_regular_signatures
        return [_checked(content, each, roots) for each in embedded]
    except Exception:  # a damaged signature raises whatever its parser does
        return [Signature(Signed("signed", "someone whose name cannot be read", ""), "", broken=True)]


def _checked(content: bytes, embedded: Any, roots: Sequence[Any]) -> Signature:
    time, certificate = embedded.self_reported_timestamp, embedded.signer_cert
    role = embedded.field_name if embedded.field_name in ROLES else "signed"
    signed = Signed(str(role), name_of(certificate), time.date().isoformat() if time else "")
    context = ValidationContext(trust_roots=list(roots), allow_fetching=False, moment=time)
    status = validation.validate_pdf_signature(embedded, context, key_usage_settings=KeyUsageConstraints(set()))
    covered = status.coverage is not None and status.coverage >= SignatureCoverageLevel.ENTIRE_REVISION
    added_to = status.modification_level not in CLEAN
    whole = status.intact and status.valid and covered
    whole = whole and (
        not added_to or pages.same_pages(content[: embedded.byte_range[2] + embedded.byte_range[3]], content)
    )
    return Signature(signed, certificate.issuer.human_friendly, not whole, added_to, bool(whole and status.trusted))
