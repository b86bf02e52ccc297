"""A sheet pile is calculated per unit run, as any pile is."""

from wallcalc.engine.piles.calculation import calculate

__all__ = ["calculate"]
