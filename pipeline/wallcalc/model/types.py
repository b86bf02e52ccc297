"""What a type of wall declares about its input. The rest of the program asks this, and never a type's name."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from wallcalc import registry
from wallcalc.model.faults import Fault
from wallcalc.model.fields import Model
from wallcalc.model.ranges import Ranges

if TYPE_CHECKING:
    from wallcalc.model.wall_fields import WallFields

BARRIER = ("barrier_load", "barrier_height", "barrier_length", "barrier_at_joint")
ON_TOP = ("top_horizontal", "top_moment", "top_lateral_action", "wind_pressure", "fence_height", *BARRIER)
COMPACTION = ("compaction_load", "compaction_vibration")
ON_BASE = (
    "base_width", "wall_gamma", "length", "foundation", "toe_soil", "max_base_width",
    "base_friction", "base_friction_angle", "base_adhesion", "passive_fraction", "passive_pressure",
    "allowable_bearing", "ultimate_bearing", "bearing_pressure", "shear_failure",
    "max_settlement", "max_tilt", "min_fs_sliding", "min_fs_overturning", "min_fs_bearing", "min_fs_global",
    "top_vertical", "top_vertical_action", "top_dead", "top_live", "top_eccentricity", "toe_surcharge", *ON_TOP,
)  # fmt: skip
KEY = ("key_depth", "key_width", "key_offset")


class WallType:
    """Each `walls/<type>/fields.py` subclasses this, and names an instance `TYPE`. Every member has a default."""

    title: ClassVar[str] = ""
    """Heads the package."""
    noun: ClassVar[str] = ""
    """Names it in an error, such as "a gravity wall"."""
    description: ClassVar[str] = ""
    """One sentence for the manual."""

    support: ClassVar[Literal["base", "embedment", "none"]] = "none"
    """What holds it up. With none, it has only its pressures worked."""
    material: ClassVar[Literal["concrete", "units", "soil"]] = "concrete"
    """What its body is made of. A wall of soil is flexible, and bears on the ground as such."""
    usual_state: ClassVar[Literal["active", "at_rest"]] = "active"
    """The `state` of a wall that gives none."""
    base_parts: ClassVar[tuple[str, ...]] = ()
    """The fields whose sum is the width of its base."""
    has_footing: ClassVar[bool] = False
    """Whether it is a stem on a slab, which drawings dimension to the top of that slab."""
    members: ClassVar[tuple[str, ...]] = ()
    """The parts whose strength is checked. The names of those checks begin with them."""
    strengths: ClassVar[tuple[str, ...]] = ()
    """The fields without which the members are not checked."""

    fields: ClassVar[type[Model]] = Model
    """Its own fields. `wall.own(Fields)` reads them with their types."""
    groups: ClassVar[Mapping[str, type[Model]]] = {}
    """Its own fields that are lists, with the model of an item. A table numbers those of `lifts` as `lift1_`."""
    listed_before: ClassVar[Mapping[str, str]] = {}
    """The shared field before which an own field is listed. One that is left out follows the own field above it."""
    shared: ClassVar[tuple[str, ...]] = ()
    """The fields of `WallFields` that it uses, of those that some type does not."""
    required: ClassVar[tuple[str, ...]] = ()
    fixable: ClassVar[tuple[str, ...]] = ()
    """The own fields that `fixed` may name."""
    ranges: ClassVar[Mapping[str, Ranges]] = {}
    """The plausible sizes of its own fields. Each field that has a unit needs one."""
    in_words: ClassVar[Mapping[str, str]] = {}
    """An own field within a sentence, where its label would not read as a noun."""

    headings: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """What else a schedule may head an own field, beside its name, label and symbol."""
    also_called: ClassVar[tuple[str, ...]] = ()
    """What else a schedule may call the type."""
    pattern: ClassVar[str] = ""
    """The same as a regular expression, over a name with no capitals, spaces or final "wall"."""
    marks: ClassVar[tuple[str, ...]] = ()
    """The fields that show this type where a row names none."""
    optional_parts: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """Each dimension of a part that it may lack, with the fields that then have no value. A dash may stand in these."""

    alternatives: ClassVar[Mapping[str, str]] = {}
    """Each required field that another may stand in for."""

    gives_height = False
    """Whether `implied` always finds the height of a section that has no faults."""

    def levels_ground(self, wall: "WallFields") -> bool:
        """Whether its broken ground counts as the plane slope through its height at 2H, in place of the trial wedge."""
        return False

    def implied(self, wall: "WallFields") -> dict[str, float]:
        """The dimensions, such as `height`, that its own fields give. Its rules must refuse any that disagree."""
        return {}

    def settled(self, wall: "WallFields") -> dict[str, Any]:
        """The shared fields whose values follow from its own, whatever is given for them."""
        return {}

    def defaults(self, wall: "WallFields", known: Mapping[str, float]) -> dict[str, float | None]:
        """The defaults that depend on other fields. `known` has the dimensions that are given or follow from levels."""
        return {}

    def height_faults(self, wall: "WallFields") -> Iterable[Fault]:
        """Tried once the heights are known to agree."""
        return ()

    def section_faults(self, wall: "WallFields") -> Iterable[Fault]:
        """A shape that cannot exist. Tried once every required field is given."""
        return ()

    def faults(self, wall: "WallFields") -> Iterable[Fault]:
        """Any other rule. A required field may be missing."""
        return ()

    def warnings(self, wall: "WallFields") -> Iterable[str]:
        return ()

    def unused(self, wall: "WallFields") -> dict[str, str]:
        """The fields that do not apply to this wall, each with the end of "is given but not used ..."."""
        return {}

    def idle(self, wall: "WallFields") -> dict[str, str]:
        """The same for fields that apply but have nothing to act on. They stay in the input table."""
        return {}

    def unlisted(self, wall: "WallFields") -> Iterable[str]:
        """The fields that the input table leaves out unless they are given."""
        return ()

    def ranges_of(self, wall: "WallFields") -> Mapping[str, Ranges]:
        """The ranges that this wall's other values change, by flat name."""
        return {}

    def reaches_under_fill(self, wall: "WallFields") -> bool:
        """Whether the back is other than plumb, so that a slope changes the soil that rests on it."""
        return True

    def stand_ins(self, wall: "WallFields", metre: float) -> Mapping[str, Any]:
        """Required dimensions that can exist beside whatever is given, for a row that `size` is to fill in."""
        return {}


def declared(name: object) -> WallType:
    """Anything that names no type has no traits, and the model then refuses it."""
    return every().get(str(name), _NO_TYPE)


@cache
def every() -> dict[str, WallType]:
    return {name: registry.module(name, "fields").TYPE for name in registry.TYPES}


def merged(table: str) -> dict[str, Any]:
    """One table, such as `ranges`, of all the types together."""
    return {key: value for kind in every().values() for key, value in getattr(kind, table).items()}


@cache
def unused_by(name: str) -> tuple[str, ...]:
    """The fields that only other types use."""
    uses = {each: (*kind.fields.model_fields, *kind.shared) for each, kind in every().items()}
    return tuple(field for fields in uses.values() for field in fields if field not in uses.get(name, ()))


_NO_TYPE = WallType()
