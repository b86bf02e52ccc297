"""Renders a drawing with Matplotlib, as vectors: a `Figure` for a notebook, or an SVG for a page."""

import re
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache, lru_cache
from io import BytesIO, StringIO
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import matplotlib as mpl
import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from wallcalc.figures import style
from wallcalc.figures.drawing import Drawing, Label
from wallcalc.figures.geometry import Shapes
from wallcalc.figures.style import Paint, Pen
from wallcalc.figures.text import Run, ems, runs
from wallcalc.fonts import FAMILIES, FONTS, glyph

POINTS = 72.0  # to the inch
DPI = 200.0  # of a raster, at which the smallest subscript is legible
BASELINE = 0.95  # below the top of a label, in ems

NAMESPACE = "http://www.w3.org/2000/svg"
TRANSLATION = re.compile(r"translate\((?P<x>[-\d.]+) (?P<y>[-\d.]+)\)")
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def figure(drawing: Drawing) -> Figure:
    """The figure at its printed size. It brings its own fonts, and is not known to pyplot."""
    with _own_settings():
        return _figure(drawing, _Lettering)


def svg(drawing: Drawing, *, shaping: bool = True) -> str:
    """One `<svg>` element of the drawing's size in points, with no ids. Its text needs templates/fonts.css.

    WeasyPrint sets an SVG's text letter by letter. For it, pass `shaping=False`, which leaves out each label that
    `needs_shaping`, and lay those over the figure as HTML.
    """
    if not shaping:
        drawing = replace(drawing, labels=tuple(label for label in drawing.labels if not label.needs_shaping))
    with _own_settings():
        markup, canvas = StringIO(), FigureCanvasSVG(_figure(drawing, _PlacedLettering))
        canvas.print_svg(markup, metadata={"Date": None})  # type: ignore[no-untyped-call]
    return _compact(markup.getvalue())


def _own_settings() -> AbstractContextManager[None]:
    return mpl.rc_context(_settings())


@cache
def _settings() -> dict[Any, Any]:
    """Matplotlib's defaults for all that is used here, in place of the user's."""
    groups = ("figure.", "font.", "patch.", "path.", "svg.", "text.")
    defaults = {name: value for name, value in mpl.rcParamsDefault.items() if name.startswith(groups)}
    return defaults | {"svg.fonttype": "none", "svg.hashsalt": "wallcalc", "path.simplify": False}


class _Sheet(Figure):
    def _repr_png_(self) -> bytes:
        """How Jupyter shows it, where pyplot has not been imported."""
        image = BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


class _Lettering(Text):
    """A character that no font has is drawn as a box, with no warning."""

    def draw(self, renderer: RendererBase) -> None:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
            super().draw(renderer)


class _PlacedLettering(Text):
    """Starts at its position, unmeasured. Measuring would take most of the time, and the label placer has done it."""

    def draw(self, renderer: RendererBase) -> None:
        x, y = self.get_transform().transform(self.get_position())
        context = renderer.new_gc()
        context.set_foreground(self.get_color())
        y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
        renderer.draw_text(context, x, y, self.get_text(), self.get_fontproperties(), self.get_rotation())
        context.restore()


def _figure(drawing: Drawing, lettering: type[Text]) -> Figure:
    size = drawing.width / POINTS, drawing.height / POINTS
    sheet = _Sheet(figsize=size, dpi=DPI, facecolor="white", frameon=lettering is _Lettering)
    to_page = Affine2D().scale(1 / drawing.width, -1 / drawing.height).translate(0, 1) + sheet.transFigure
    artists = [
        *(_patch(ink, shapes) for ink, shapes in drawing.shapes),
        *(text for label in drawing.labels for text in _texts(label, lettering)),
    ]
    for artist in artists:
        artist.set_transform(to_page)
        sheet.add_artist(artist)
    return sheet


def _patch(ink: Pen | Paint, shapes: Shapes) -> PathPatch:
    """All the shapes of one ink, as one path."""
    vertices = np.array([point for shape in shapes for point in shape]).round(2)
    codes = np.full(len(vertices), Path.LINETO)
    codes[np.cumsum([0, *map(len, shapes[:-1])])] = Path.MOVETO
    path = Path(vertices, codes)
    if isinstance(ink, Paint):
        return PathPatch(path, facecolor=ink.colour, edgecolor="none", linewidth=0, snap=False)
    scale = ink.width if mpl.rcParams["lines.scale_dashes"] else 1.0
    return PathPatch(
        path,
        fill=False,
        edgecolor=ink.colour,
        linewidth=ink.width,
        linestyle=(0, [dash / scale for dash in ink.dashes]) if ink.dashes else "solid",
        capstyle="butt" if ink.dashes else "round",
        joinstyle="round",
        snap=False,
    )


def _texts(label: Label, lettering: type[Text]) -> Iterator[Text]:
    font = "text-bold" if label.bold else "text"
    if not label.literal:
        parts = runs(label.text, font)
    elif lettering is _PlacedLettering:  # whoever shows the SVG finds a font for each character
        parts = (Run(label.text, font, 0.0, 0.0, 1.0, label.width / label.size),)
    else:
        parts = (_in_one_font(label, font),)
    for run in parts:
        along, down = run.x * label.size, (BASELINE + run.drop) * label.size
        if label.vertical:
            x, y = label.x + (label.width - label.height) / 2 + down, label.y + (label.width + label.height) / 2 - along
        else:
            x, y = label.x + along, label.y + down
        yield lettering(
            round(x, 2),
            round(y, 2),
            run.letters,
            color=style.INK,
            fontproperties=_font(run.font, round(run.size * label.size, 2)),
            rotation=90 * label.vertical,
            rotation_mode="anchor",
            parse_math=False,
        )


def _in_one_font(label: Label, font: str) -> Run:
    """A user's words stay whole, to keep their order and joins: in the font that has most of them, shrunk to fit."""

    def found(name: str) -> int:
        return sum(each.font == name for character in label.text if (each := glyph(character, name)))

    best, room = max((font, "fallback", "math"), key=found), label.width / label.size
    return Run(label.text, best, 0.0, 0.0, min(1.0, room / (ems(label.text, best) or 1.0)), room)


@lru_cache(maxsize=256)
def _font(name: str, size: float) -> FontProperties:
    """Matplotlib draws from the file, and names the families in an SVG."""
    families = list(dict.fromkeys([FAMILIES[name], FAMILIES["math"], FAMILIES["fallback"]]))
    weight = "bold" if name == "text-bold" else "normal"
    return FontProperties(family=families, weight=weight, size=size, fname=FONTS[name])


def _compact(document: str) -> str:
    """Matplotlib's SVG file as one element of paths and text. Its style sheet and ids would reach the whole page."""
    source = ElementTree.fromstring(NOT_XML.sub("\ufffd", document))
    root = Element(
        "svg", {"xmlns": NAMESPACE, **{name: source.attrib[name] for name in ("width", "height", "viewBox")}}
    )
    root.set("stroke-linejoin", "round")
    for path in source.iter(f"{{{NAMESPACE}}}path"):
        SubElement(root, "path", _presentation(path), d=" ".join(path.attrib["d"].split()))
    for text in source.iter(f"{{{NAMESPACE}}}text"):
        attributes = _presentation(text) | _position(text.attrib["transform"])
        # WeasyPrint takes a space or a quotation mark in this list as part of a name.
        attributes["font-family"] = re.sub("[ ']", "", attributes["font-family"]) + ",sans-serif"
        SubElement(root, "text", attributes).text = text.text
    return ElementTree.tostring(root, "unicode")


def _position(transform: str) -> dict[str, str]:
    """Level text needs no transform, which WeasyPrint is slow to apply."""
    level = TRANSLATION.fullmatch(transform)
    return level.groupdict() if level else {"transform": transform}


def _presentation(element: Element) -> dict[str, str]:
    """An element's style as attributes, which cost WeasyPrint less and pass a browser's content security policy."""
    declarations = (each.partition(":") for each in element.get("style", "").split(";") if each)
    return {name.strip(): value.strip() for name, _, value in declarations}
