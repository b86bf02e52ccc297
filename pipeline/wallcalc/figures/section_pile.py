"""What a sheet pile adds to the section: its retained height, its anchor, and its length where that is designed."""

from wallcalc.engine.views import SectionView
from wallcalc.figures import legend, marks, style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.geometry import X, Y, moved
from wallcalc.figures.placer import Spot
from wallcalc.figures.section_layout import Layout, depths_width
from wallcalc.figures.text import Wording, plain
from wallcalc.model.units import Quantity as Q

ANCHOR = 58.0  # as drawn: its real length is no part of the calculation


def pile(canvas: Canvas, view: SectionView, layout: Layout, words: Wording) -> None:
    if view.pile is None:
        return
    left, top, ground = layout.soil.left, layout.front[-1], layout.scale.y(view.embedment)
    if 0 < view.embedment < view.fill:
        text = words.given("H_r", round(view.fill - view.embedment, 9))
        marks.height_dimension(canvas, text, left - 7, (left, ground), (left - 7, layout.scale.y(view.fill)))
    if (depth := view.pile.anchor_depth) is not None:
        head = (top[X] - 2, layout.scale.y(view.height - depth))
        end = moved(head, (ANCHOR, 0))
        canvas.line([moved(head, (0, -3.5)), moved(head, (0, 3.5))], style.FACE)
        marks.arrow(canvas, head, end)
        spots = [Spot((head[X] + out, head[Y] + way * 3), 0, way < 0) for out in (10, 24) for way in (-1, 1)]
        spots += [Spot(moved(end, (3, 0)), 0), Spot(moved(head, (-4, 0)), 1)]
        canvas.note(f"Anchor, {words.given('d_a', depth)}", spots=spots, anchor=moved(end, (-12, 0)))
    if view.pile.designed:
        embedment, length = (words.amount(plain(value), Q.LENGTH) for value in (view.embedment, view.height))
        text = f"Designed: embedment {embedment}, pile length {length}"
        room = layout.soil.right + depths_width(view) - left - 8  # as far as the scale bar
        canvas.write(legend.fitted(text, room, style.SIZE + 1.5, bold=True), Spot((left, 1.5), 0, 0))
