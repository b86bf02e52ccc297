"""What a pile adds to the section: its retained height, its anchor, and its length where that is designed."""

from wallcalc.engine.views import SectionView
from wallcalc.figures import legend, marks, style
from wallcalc.figures.canvas import Canvas
from wallcalc.figures.geometry import Box, X, Y, moved
from wallcalc.figures.placer import Spot
from wallcalc.figures.section_layout import Layout, depths_width
from wallcalc.figures.text import Text, Wording, plain
from wallcalc.model.units import Quantity as Q

BOARD = 6.0  # the height of a board of lagging, as drawn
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
    fill, back = layout.scale.y(view.fill), layout.back[0][X]
    if view.pile.row:
        boards = max(round((top[Y] - ground) / BOARD), 1)
        for n in range(boards):
            low, high = (ground + (top[Y] - ground) * each / boards for each in (n, n + 1))
            canvas.shape(Box(back, low, back + 3, high).corners, style.OPENING, style.THIN)
        width, spacing = view.pile.row
        lines = (
            Text(text, style.SMALL)
            for text in (f"Piles {words.given('b_p', width)}", f"at {words.given('s_p', spacing)}")
        )
        at = (back, (ground + layout.front[0][Y]) / 2)
        canvas.note(*lines, spots=[Spot(moved(at, (5, up)), 0) for up in (0, -14, 14)], anchor=at)
    if even := view.pile.lateral_surcharge:
        for y in (ground + (fill - ground) * (n + 0.5) / 5 for n in range(5)):
            marks.arrow(canvas, (back + 17, y), (back + 4, y), style.LIGHT[True])
        at = (back + 17, (ground + fill) / 2)
        spots = [Spot(moved(at, (3, up)), 0) for up in (0, -10, 10, -20)]
        canvas.note(Text(words.given("p_Q", even, Q.PRESSURE), style.SMALL), spots=spots, anchor=at)
    if view.pile.designed:
        embedment, length = (words.amount(plain(value), Q.LENGTH) for value in (view.embedment, view.height))
        text = f"Designed: embedment {embedment}, pile length {length}"
        room = layout.soil.right + depths_width(view) - left - 8  # as far as the scale bar
        canvas.write(legend.fitted(text, room, style.SIZE + 1.5, bold=True), Spot((left, 1.5), 0, 0))
