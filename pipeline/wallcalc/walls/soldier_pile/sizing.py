"""A soldier pile is sized as any pile is."""

from wallcalc.engine.piles.sizing import PileForm

FORM = PileForm
