"""Joins PDFs of our own making into one tagged PDF/A-3 file, in time proportional to their size.

Every package has anchors of the same names, so links and bookmarks are made anew, to lead straight to their pages.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count, groupby, pairwise
from typing import Any

from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject

from wallcalc.report.pages import PICTURE, is_signature
from wallcalc.report.pdf_reading import Reader
from wallcalc.report.pdf_writing import Copier, Writer, extended, ref, refs, text, without, written
from wallcalc.report.structure import WHOLE_PAGE, Element, Structure


@dataclass
class Page:
    number: int  # of its object
    document: int  # the same for all the pages taken together
    width: float
    height: float
    body: bytes  # all but its parent and its contents
    contents: list[int]
    elements: Sequence[Element]
    overlay: bytes = b""  # drawn last, and free to use `Volume.forms`

    @property
    def top(self) -> bytes:
        return b"[%s /XYZ 0 %.3f null]" % (ref(self.number), self.height)


@dataclass(frozen=True)
class Bookmark:
    title: str
    destination: bytes
    children: Sequence["Bookmark"] = ()

    @classmethod
    def of(cls, title: str, page: Page, children: Sequence["Bookmark"] = ()) -> "Bookmark":
        return cls(title, page.top, children)


@dataclass(frozen=True)
class Section:
    pages: list[Page]
    bookmarks: list[Bookmark]


def _annotations(page: Any) -> list[Any]:
    """Those that are objects of their own. Any others are copied with the page."""
    return [each for each in page.get("/Annots", ArrayObject()).get_object() if isinstance(each, IndirectObject)]


class Volume:
    def __init__(self) -> None:
        self.writer = Writer()
        self.forms: dict[str, int] = {}  # that any page may draw, by name
        self._structure = Structure(self.writer)
        self._drawn: dict[int, bytes] = {}  # each document's own images and forms, which `forms` will join
        self._files: dict[str, int] = {}
        self._description, self._info = b"", 0
        self._save, self._restore = self.writer.add_stream(b"q\n"), self.writer.add_stream(b"\nQ\n")
        self._begin, self._end = (self.writer.add_stream(b"\n%s\n" % mark) for mark in WHOLE_PAGE)

    def take(self, reader: Reader, targets: Mapping[str, Page] | None = None) -> Section:
        """Copy every page, with its tags. A link to an address in `targets` becomes a link to that page."""
        copier, anchors = Copier(reader, self.writer), reader.named_destinations
        originals: list[Any] = list(reader.pages)
        sources = {copier.claim(source.indirect_reference.idnum): source for source in originals}
        links = {
            number: {copier.claim(link.idnum): link.get_object() for link in _annotations(source)}
            for number, source in sources.items()
        }
        first_key, keys = self._structure.next_key, count()
        tagged = "/StructTreeRoot" in reader.root_object
        elements = self._structure.take(copier) if tagged else self._structure.tag(links)
        shared: dict[bytes, int] = {}  # a document's pages have the same resources, unless a viewer has stamped one

        def key(item: Any, name: str) -> bytes:
            """Its entry for the parent tree. A link in a running header has none."""
            own = item.get(name) if tagged else next(keys)
            return b"" if own is None else b"%s %d" % (name.encode(), first_key + own)

        def bookmarks(outline: list[Any]) -> list[Bookmark]:
            """pypdf puts a bookmark's children in a list after it."""
            return [
                Bookmark(
                    str(item.title), copier.copy(item.dest_array), bookmarks(after) if isinstance(after, list) else ()
                )
                for item, after in pairwise([*outline, None])
                if item is not None and not isinstance(item, list)
            ]

        pages = []
        for number, source in sources.items():
            if (named := written(source.raw_get("/Resources"))) not in shared:
                shared[named] = self._take_resources(copier, source["/Resources"])
            resources, drawn = shared[named], source["/Contents"]
            parts = drawn if isinstance(drawn, list) else [source.raw_get("/Contents")]
            kept = copier.copy(without(source, "/Parent", "/Contents", "/Resources", "/StructParents", "/Tabs"))
            body = extended(kept, b"/Resources %s/Tabs /S%s" % (ref(resources), key(source, "/StructParents")))
            contents = [self._save, *map(copier.copy_object, parts), self._restore]
            marked = contents if tagged else [self._begin, *contents, self._end]
            size = float(source.mediabox.width), float(source.mediabox.height)
            pages.append(Page(number, first_key, *size, body, marked, elements.get(number, ())))
        for number, link in (pair for own in links.values() for pair in own.items()):
            entries = key(link, "/StructParent")
            if is_signature(link):  # it signs only its own file, so just its picture is copied
                link = DictionaryObject({key: value for key, value in link.items() if key in ("/Rect", "/AP", "/F")})
                entries = b"/Type /Annot/Subtype /Stamp/Contents " + text(PICTURE)
            elif "/Dest" in link:
                entries += b"/Dest " + copier.copy(anchors[link["/Dest"]].dest_array)
            elif targets and (address := link.get("/A", {}).get("/URI")) in targets:
                link = without(link, "/A", "/Contents")
                entries += b"/Dest " + targets[address].top
            self.writer.put(number, extended(copier.copy(without(link, "/Dest", "/StructParent")), entries))
        return Section(pages, bookmarks(reader.outline))

    def _take_resources(self, copier: Copier, resources: Any) -> int:
        drawn = self.writer.reserve()
        self._drawn[drawn] = copier.copy(resources.get("/XObject", DictionaryObject()).get_object())
        return self.writer.add(extended(copier.copy(without(resources, "/XObject")), b"/XObject " + ref(drawn)))

    def attach(self, reader: Reader, names: Mapping[str, str]) -> None:
        """Copy attachments, each under the name that `names` gives it."""
        copier = Copier(reader, self.writer)
        listed: Any = reader.root_object["/AF"]
        for file in (reference.get_object() for reference in listed):
            if name := names.get(file["/UF"]):
                renamed = extended(copier.copy(without(file, "/F", "/UF")), b"/F %s/UF %s" % (text(name), text(name)))
                self._files[name] = self.writer.reserve()
                self.writer.put_loose(self._files[name], renamed)

    def describe_as(self, reader: Reader) -> None:
        """Take over the title, the dates, the language, the colour profile and the claim to be PDF/A."""
        copier, root = Copier(reader, self.writer), reader.root_object
        wanted = ("/Metadata", "/OutputIntents", "/Lang", "/ViewerPreferences")
        self._description = copier.copy(DictionaryObject({key: value for key, value in root.items() if key in wanted}))
        self._info = copier.copy_object(reader.trailer.raw_get("/Info"))

    def write(self, pages: Sequence[Page], bookmarks: Sequence[Bookmark]) -> bytes:
        """`pages` are all those taken, in their final order, which is also the order in which they are read aloud."""
        writer, tree, outline = self.writer, self.writer.reserve(), self.writer.reserve()
        forms = b"".join(b"/%s %s" % (name.encode(), ref(number)) for name, number in self.forms.items())
        for number, drawn in self._drawn.items():
            writer.put(number, extended(drawn, forms))
        titles = {mark.destination: mark.title for mark in bookmarks}
        runs = (list(run) for _, run in groupby(pages, lambda page: page.document))
        tags = self._structure.write(
            (titles.get(run[0].top, ""), [element for page in run for element in page.elements]) for run in runs
        )
        for page in pages:
            contents = page.contents + ([writer.add_stream(page.overlay)] if page.overlay else [])
            writer.put(page.number, extended(page.body, b"/Parent %s/Contents %s" % (ref(tree), refs(contents))))
        writer.put(tree, b"<</Type /Pages/Count %d/Kids %s>>" % (len(pages), refs(page.number for page in pages)))
        writer.put(outline, b"<</Type /Outlines%s>>" % self._nest(outline, bookmarks, len(bookmarks)))
        files = sorted(self._files.items())
        names = writer.add(b"<</Names [%s]>>" % b" ".join(b"%s %s" % (text(name), ref(file)) for name, file in files))
        entries = (
            b"/Type /Catalog/Pages %s/Outlines %s/PageMode /UseOutlines" % (ref(tree), ref(outline)),
            b"/Names <</EmbeddedFiles %s>>/AF %s" % (ref(names), refs(file for _, file in files)),
            b"/StructTreeRoot %s/MarkInfo <</Marked true>>" % ref(tags),
        )
        return writer.finish(writer.add(extended(self._description, b"".join(entries))), self._info)

    def _nest(self, parent: int, bookmarks: Sequence[Bookmark], shown: int) -> bytes:
        """Writes the bookmarks, and gives their parent's entries. A negative `shown` starts the branch closed."""
        if not bookmarks:
            return b""
        numbers = [self.writer.reserve() for _ in bookmarks]
        for before, number, after, mark in zip([0, *numbers], numbers, [*numbers[1:], 0], bookmarks, strict=False):
            entries = b"/Title %s/Dest %s/Parent %s" % (text(mark.title), mark.destination, ref(parent))
            entries += (b"/Prev " + ref(before) if before else b"") + (b"/Next " + ref(after) if after else b"")
            self.writer.put(number, b"<<%s%s>>" % (entries, self._nest(number, mark.children, -len(mark.children))))
        return b"/First %s/Last %s/Count %d" % (ref(numbers[0]), ref(numbers[-1]), shown)
