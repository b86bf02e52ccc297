"""The structure tree of a bound package: the tags of every document in it, under one root, in the order of the pages.

The parent tree and the tree of identifiers each have one leaf for a document, so nothing is sorted or held whole.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from wallcalc.report.pdf_reading import STRING, Stored
from wallcalc.report.pdf_writing import Copier, Writer, extended, ref, refs, text

Element = tuple[int, bytes]
"""The number and the body of an element at the top of a page. It has no parent until the pages are in order."""

PLACE = re.compile(STRING + rb"|/Pg (\d+) 0 R|(/P \d+ 0 R)", re.DOTALL)
IDENTIFIERS = re.compile(STRING + rb"|/ID (\([\d-]+\))|/Headers (\[[()\d\s-]*\])", re.DOTALL)
WHOLE_PAGE = b"/P <</MCID 0>> BDC\n", b"EMC"  # around a page that was issued with no tags


class Structure:
    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        self.next_key = 0  # of the parent tree
        self._parents: list[int] = []
        self._identifiers: list[int] = []

    def take(self, copier: Copier) -> dict[int, list[Element]]:
        """Copy a document's tags, whose keys move up by `next_key`. Gives the top elements by the page's new number.

        Its pages and its links must have been claimed.
        """
        reader = copier.reader
        root = reader.parsed(reader.root_object.raw_get("/StructTreeRoot").idnum)
        named = self._make_identifiers_unique(reader.stored)
        tops = {
            top.idnum: copier.claim(top.idnum) for document in root["/K"] for top in reader.parsed(document.idnum)["/K"]
        }
        found: dict[int, list[Element]] = {}
        for old, number in tops.items():
            page = next(match[1] for match in PLACE.finditer(reader.stored[old].body) if match[1])
            body = copier.copy(PLACE.sub(lambda match: b"" if match[2] else match[0], reader.stored[old].body))
            found.setdefault(copier.numbers[int(page)], []).append((number, body))

        def parent(item: Any) -> bytes:
            if isinstance(item, list):
                return b"[%s]" % b" ".join(map(parent, item))
            number = copier.numbers.get(getattr(item, "idnum", 0))
            return ref(number) if number else b"null"

        pairs = reader.parsed(root.raw_get("/ParentTree").idnum)["/Nums"]
        self._add_parents({key: parent(item) for key, item in zip(pairs[::2], pairs[1::2], strict=True)})
        if names := sorted((name, copier.numbers[old]) for name, old in named.items() if old in copier.numbers):
            listed = b" ".join(b"(%s) %s" % (name, ref(number)) for name, number in names)
            leaf = b"<</Limits [(%s) (%s)]/Names [%s]>>" % (names[0][0], names[-1][0], listed)
            self._identifiers.append(self.writer.add(leaf))
        return found

    def tag(self, links: Mapping[int, Iterable[int]]) -> dict[int, list[Element]]:
        """Tags for a document that has none, given each page's links: a paragraph for the page, and then its links.

        The keys run from `next_key` through the pages and then through the links.
        """
        found: dict[int, list[Element]] = {}
        for page, own in links.items():
            bodies = [b"/S /P/K [0]", *(b"/S /Link/K [<</Type /OBJR/Obj %s>>]" % ref(link) for link in own)]
            found[page] = [
                (self.writer.reserve(), b"<</Type /StructElem%s/Pg %s>>" % (body, ref(page))) for body in bodies
            ]
        parents = [refs([elements[0][0]]) for elements in found.values()]
        parents += [ref(number) for elements in found.values() for number, _ in elements[1:]]
        self._add_parents(dict(enumerate(parents)))
        return found

    def write(self, parts: Iterable[tuple[str, Sequence[Element]]]) -> int:
        """`parts` are titles with their elements, in reading order. Gives the number of the root."""
        writer, kids = self.writer, []
        root, document = writer.reserve(), writer.reserve()
        for title, elements in parts:
            own = refs(number for number, _ in elements)
            kids.append(writer.add(b"<</Type /StructElem/S /Part/T %s/P %s/K %s>>" % (text(title), ref(document), own)))
            for number, body in elements:
                writer.put(number, extended(body, b"/P " + ref(kids[-1])))
        writer.put(document, b"<</Type /StructElem/S /Document/P %s/K %s>>" % (ref(root), refs(kids)))
        trees = b"/ParentTree %s" % ref(writer.add(b"<</Kids %s>>" % refs(self._parents)))
        if self._identifiers:
            trees += b"/IDTree %s" % ref(writer.add(b"<</Kids %s>>" % refs(self._identifiers)))
        writer.put(
            root, b"<</Type /StructTreeRoot/K %s%s/ParentTreeNextKey %d>>" % (refs([document]), trees, self.next_key)
        )
        return root

    def _add_parents(self, parents: Mapping[int, bytes]) -> None:
        first, last = self.next_key + min(parents), self.next_key + max(parents)
        listed = b" ".join(b"%d %s" % (self.next_key + key, parents[key]) for key in sorted(parents))
        self._parents.append(self.writer.add(b"<</Limits [%d %d]/Nums [%s]>>" % (first, last, listed)))
        self.next_key = last + 1

    def _make_identifiers_unique(self, stored: dict[int, Stored]) -> dict[bytes, int]:
        """A table's cells name their headings, by names that recur in every document. Gives the headings' numbers."""
        prefix = b"(%06d-" % len(self._parents)
        named: dict[bytes, int] = {}

        def prefixed(match: re.Match[bytes]) -> bytes:
            if match[1]:
                named[prefix[1:] + match[1][1:-1]] = number
            return match[0].replace(b"(", prefix) if match.lastindex else match[0]

        for number, (body, data) in stored.items():
            if data is None and (b"/ID (" in body or b"/Headers [" in body):
                stored[number] = Stored(IDENTIFIERS.sub(prefixed, body))
        return named
