"""What an earthquake does to the pressures on a wall: the `increment` behind, less `passive` in front, and `water`."""

from wallcalc.engine.earth.seismic.increment import Shaken, shake
from wallcalc.engine.earth.seismic.passive import passive_share, passive_shares
from wallcalc.engine.earth.seismic.water import pond_bed, westergaard, westergaard_behind

__all__ = ["Shaken", "passive_share", "passive_shares", "pond_bed", "shake", "westergaard", "westergaard_behind"]
