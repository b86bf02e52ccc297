"""A soldier pile is sized as any pile is. Its remedy may also thicken the lagging."""

from wallcalc.engine.piles.sizing import PileForm
from wallcalc.sheet.check import Check

POWERS = {"lagging_bending": 0.5, "lagging_shear": 1.0}  # of the utilisation, by which the thickness must grow


class SoldierPileForm(PileForm):
    phrases = {**PileForm.phrases, "lagging_thickness": "lagging {} thick"}

    def supplies(self, check: Check) -> dict[str, float]:
        if check.name in POWERS:
            return {"lagging_thickness": self.wall.value("lagging_thickness") * check.utilisation ** POWERS[check.name]}
        return super().supplies(check)


FORM = SoldierPileForm
