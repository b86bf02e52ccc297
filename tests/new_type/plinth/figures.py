from dataclasses import dataclass

from wallcalc.figures import marks
from wallcalc.figures.canvas import Canvas


@dataclass(frozen=True)
class SignView:
    width: float


def draw(view, wording):
    canvas = Canvas(60)
    marks.width_dimension(canvas, wording.given("b_sg", view.width), 30, (100, 10), (100 + 100 * view.width, 10))
    return canvas.finish()


FIGURES = {SignView: ("sign", draw)}
