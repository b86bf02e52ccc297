"""What other programs do to a PDF."""

from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import DecodedStreamObject


def words(path, pages=slice(None)):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages[pages]).split())


def stamp(path, how):
    """With an annotation that is appended, with one in a file that is written anew, or with ink in the page itself."""
    writer = PdfWriter(path, incremental=True) if how == "appended" else PdfWriter(clone_from=path)
    if how == "flattened":
        ink, overlay = DecodedStreamObject(), PdfWriter().add_blank_page(595, 842)
        ink.set_data(b"1 0 0 RG 400 60 120 40 re S")
        overlay.replace_contents(ink)
        writer.pages[0].merge_page(overlay)
    else:
        writer.add_annotation(0, FreeText(text="Received", rect=(400, 60, 520, 100)))
    writer.write(path)


def swap(path, other, number=0):
    writer = PdfWriter(clone_from=path)
    writer.remove_page(number)
    writer.insert_page(PdfReader(other).pages[number], number)
    writer.write(path)
