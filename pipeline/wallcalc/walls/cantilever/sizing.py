"""A cantilever wall is sized as any stem on a footing is."""

from wallcalc.engine.stem_wall.sizing import StemWallForm

FORM = StemWallForm
