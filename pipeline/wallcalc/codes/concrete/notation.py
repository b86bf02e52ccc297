"""The symbols and words in which each family of codes writes the design of a section."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Notation:
    concrete: str  # the specified or characteristic strengths
    steel: str
    moment: str  # the factored actions
    shear: str
    axial: str
    area: str  # of the main bars
    axis: str  # the depth of the neutral axis, and its limit
    deepest_axis: str
    moment_resistance: str
    moment_resistance_name: str
    shear_resistance: str
    shear_resistance_name: str
    straight: str  # the length that anchors a bar, without and with a hook
    hooked: str
    anchorage_name: str
    lap: str = "l_st"
    joint_resistance: str = "ϕV_nj"
    plain_tension: str = "f_t,pl"
    plain_compression: str = "f_c,pl"
    shear_as_stress: str = ""  # the rule for shear, where the code states it in stresses


ACI_318 = Notation(
    concrete="f′_c",
    steel="f_y",
    moment="M_u",
    shear="V_u",
    axial="N_u",
    area="A_s",
    axis="c",
    deepest_axis="c_max",
    moment_resistance="ϕM_n",
    moment_resistance_name="Design flexural strength",
    shear_resistance="ϕV_c",
    shear_resistance_name="Design shear strength",
    straight="l_d",
    hooked="l_dh",
    anchorage_name="development length",
)
AASHTO = replace(
    ACI_318, moment_resistance_name="Factored flexural resistance", shear_resistance_name="Factored shear resistance"
)
EN_1992 = Notation(
    concrete="f_ck",
    steel="f_yk",
    moment="M_Ed",
    shear="V_Ed",
    axial="N_Ed",
    area="A_s",
    axis="x",
    deepest_axis="x_max",
    moment_resistance="M_Rd",
    moment_resistance_name="Design moment resistance",
    shear_resistance="V_Rd,c",
    shear_resistance_name="Shear resistance, no links",
    straight="l_bd",
    hooked="l_bd,h",
    anchorage_name="anchorage length",
    lap="l_0",
    joint_resistance="V_Rdi",
    plain_tension="f_ctd,pl",
    plain_compression="f_cd,pl",
)
IS_456 = Notation(
    concrete="f_ck",
    steel="f_y",
    moment="M_u",
    shear="V_u",
    axial="P_u",
    area="A_st",
    axis="x_u",
    deepest_axis="x_u,max",
    moment_resistance="M_uR",
    moment_resistance_name="Moment of resistance",
    shear_resistance="V_uc",
    shear_resistance_name="Shear that concrete carries",
    straight="L_d",
    hooked="L_dh",
    anchorage_name="development length",
    lap="L_lap",
    joint_resistance="V_uj",
    shear_as_stress="`τ_v` ≤ `k τ_c`",
)
