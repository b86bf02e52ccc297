"""What an engineer calls each field and each choice, within a sentence."""

import re

from wallcalc.model import types
from wallcalc.model.fields import Model, specs
from wallcalc.model.load import Load
from wallcalc.model.project import Project
from wallcalc.model.soil import Foundation, Layer
from wallcalc.model.wall import Wall

CHOICES = {
    "si": "SI",
    "us": "US",
    "a4": "A4",
    "rankine": "Rankine",
    "coulomb": "Coulomb",
    "trial_wedge": "trial wedge",
    "working_stress": "working stress",
    "is456": "IS 456",
    "ibc": "IBC",
    "aashto_lrfd": "AASHTO LRFD",
    **{f"ec7_da{number}": f"EC7 DA{number}" for number in "123"},
    "at_rest": "at rest",
    **{name: name.replace("_", " ") for name in types.every() if "_" in name},
    "uk": "UK",
    "by_code": "by code",
    "tan_phi": "tan φ",
}

UNLIKE_LABEL = {  # where the label of the input table would not read as a noun
    "id": "wall's id",
    "type": "type of wall",
    "wedge_force": "force on the wedge",
    "front_level": "level of the ground in front",
    "fill_level": "level of the fill",
    "seepage": "choice to try seepage round the tip",
    "strength_factor_on": "choice of what the strength factor divides",
    "textbook_pressures": "choice of textbook pressures",
    "soils_report": "statement that the soil is from a report",
    "crack_water": "flooding of the tension crack",
    "top_vertical_action": "duration of the vertical load on top",
    "top_lateral_action": "duration of the lateral loads on top",
    "passive_fraction": "share of passive resistance counted",
    "toe_soil": "choice to count the soil over the toe",
    "allowable_bearing": "allowable bearing pressure",
    "ultimate_bearing": "ultimate bearing pressure",
    "bearing_pressure": "choice of peak or uniform base pressure",
    "shear_failure": "mode of shear failure in bearing",
    "min_fs_sliding": "least factor of safety against sliding",
    "min_fs_overturning": "least factor of safety against overturning",
    "min_fs_bearing": "least factor of safety in bearing",
    "min_fs_global": "least factor of safety for global stability",
    "barrier_at_joint": "choice of a barrier load at a joint",
    "base_cover": "cover under the base",
    "poisson": "Poisson's ratio",
    **types.merged("in_words"),
}
LISTS = {"layers": Layer, "loads": Load, **types.merged("groups")}
OF_PROJECT = {"name": "project name", "prepared_by": "preparer", "checked_by": "checker", "approved_by": "approver"}


def field_in_words(name: str) -> str | None:
    """Of a flat name: layer2_phi is "friction angle of layer 2". None for what is no field."""
    if (part := re.fullmatch(r"([a-z]+)(\d+)_(\w+)", name)) and part[1] + "s" in LISTS:
        words = _of(LISTS[part[1] + "s"], part[3])
        return words and f"{words} of {part[1]} {part[2]}"
    if point := re.fullmatch(r"ground(\d+)_([xy])", name):
        return f"{'distance' if point[2] == 'x' else 'height'} of ground point {point[1]}"
    group, _, rest = name.partition("_")
    if group == "foundation" and (words := _of(Foundation, rest)):
        return f"{words} of the foundation soil"
    if group == "project" and (words := _of(Project, rest)):
        return OF_PROJECT.get(rest, words)
    return _of(Wall, name) or _of(Layer, name) or _of(Foundation, name)


def _of(model: type[Model], name: str) -> str | None:
    if not (spec := specs(model).get(name)):
        return None
    return str(UNLIKE_LABEL.get(name, spec.label[0].lower() + spec.label[1:]))
