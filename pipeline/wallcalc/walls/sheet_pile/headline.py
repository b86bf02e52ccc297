"""What the first page says of a sheet pile: the forces that it and its anchor must carry."""

from wallcalc.engine.piles.headline import headline

__all__ = ["headline"]
