"""The first page gives a cantilever's main bars."""

from wallcalc.engine.stem_wall.headline import headline

__all__ = ["headline"]
