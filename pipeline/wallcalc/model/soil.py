"""A horizontal layer of soil, and the soil that a wall is founded on."""

from collections.abc import Mapping
from typing import Any

from pydantic import model_validator

from wallcalc.model.fields import Line, Model, number, other
from wallcalc.model.units import Quantity as Q


class Layer(Model):
    name: Line | None = other("Description", "The layer's name.")
    thickness: float | None = number("Thickness", "t", Q.LENGTH, "The last layer continues down and may omit it.", gt=0)
    gamma: float | None = number("Unit weight", "γ", Q.UNIT_WEIGHT, "Above the water table.", gt=0)
    gamma_sat: float | None = number("Saturated unit weight", "γ_sat", Q.UNIT_WEIGHT, "Below the water table.", gt=0)
    void_ratio: float | None = number(
        "Void ratio", "e", Q.NUMBER, "With `specific_gravity`, gives the unit weights that are not given.", gt=0
    )
    specific_gravity: float | None = number("Specific gravity", "G", Q.NUMBER, "Of the solids.", gt=1)
    phi: float | None = number("Friction angle", "φ", Q.ANGLE, "Effective; 0 for undrained clay.", ge=0, le=60)
    c: float = number("Cohesion", "c", Q.PRESSURE, "Effective, or the undrained strength where `phi` is 0.", 0.0, ge=0)
    k0: float | None = number("At-rest coefficient", "K_0", Q.NUMBER, "For `state: at_rest`.", gt=0)
    poisson: float | None = number(
        "Poisson's ratio", "ν", Q.NUMBER, "Gives the at-rest coefficient where `k0` is not given.", gt=0, le=0.5
    )
    ocr: float = number("Overconsolidation ratio", "OCR", Q.NUMBER, "For Jaky's at-rest coefficient.", 1.0, ge=1)
    ka: float | None = number(
        "Active coefficient", "K_a", Q.NUMBER, "From a soils report; replaces the computed one.", gt=0
    )
    kp: float | None = number(
        "Passive coefficient", "K_p", Q.NUMBER, "From a soils report; replaces the computed one.", gt=0
    )
    fluid_pressure: float | None = number(
        "Equivalent fluid pressure", "γ_eq", Q.FLUID_PRESSURE, "From a soils report: horizontal, per unit depth.", gt=0
    )


class Foundation(Model):
    name: Line | None = other("Description", "The soil's name.")
    gamma: float | None = number("Unit weight", "γ", Q.UNIT_WEIGHT, "Above the water table.", gt=0)
    gamma_sat: float | None = number("Saturated unit weight", "γ_sat", Q.UNIT_WEIGHT, "Below the water table.", gt=0)
    phi: float | None = number("Friction angle", "φ", Q.ANGLE, "Effective; 0 for undrained clay.", ge=0, le=50)
    c: float = number("Cohesion", "c", Q.PRESSURE, "Effective, or the undrained strength where `phi` is 0.", 0.0, ge=0)
    cu: float | None = number(
        "Undrained strength", "c_u", Q.PRESSURE, "Alone, an undrained clay. With `phi`, adds an undrained check.", gt=0
    )
    kp: float | None = number(
        "Passive coefficient", "K_p", Q.NUMBER, "From a soils report; replaces the computed one.", gt=0
    )

    modulus: float | None = number("Elastic modulus", "E", Q.STRESS, "For settlement and tilt.", gt=0)
    poisson: float = number("Poisson's ratio", "ν", Q.NUMBER, "With `modulus`.", 0.2, ge=0, le=0.5)

    @model_validator(mode="before")
    @classmethod
    def _undrained(cls, values: Any) -> Any:
        """`phi` 0 beside `cu` says only that the clay is undrained. It is no drained strength."""
        if isinstance(values, Mapping) and values.get("phi") == 0 and values.get("cu") and not values.get("c"):
            return {name: value for name, value in values.items() if name not in ("phi", "c")}
        return values
