"""The keys of ACI 318 calculations."""

from rcreport.codes.common.vocabulary import COMMON
from rcreport.engine.vocabulary import terms
from rcreport.units import Kind

ACI = COMMON | (
    terms(
        Kind.LENGTH,
        a_req="a_req Depth of the stress block",
        d_req="d_req Effective depth needed",
        h_req="h_req Overall depth needed",
        h_min="h_min Least depth at which deflection need not be calculated",
        linear="B Linear coefficient of the equation of equilibrium",
        s_bar="s_b Spacing of the outer bars, between centres",
        s_crack="s_b,max Greatest spacing of bars for crack control",
        s_tie="s_tie Greatest spacing of ties round the compression bars",
        s_legs="s_w Spacing of the legs across the width",
        s_skin="s_skin Spacing of the skin bars",
        kd="c_cr Depth of the neutral axis of the cracked section",
        y_t="y_t From the centroid to the tension face",
        defl="Δ Immediate deflection",
        cb="c_b Lesser of the cover to a bar's centre and half the spacing of the bars",
        ld="l_d Development length of a straight bar",
        ldh="l_dh Development length of a standard hook",
        Ktr="K_tr Index of transverse reinforcement",
        bend="D_h Inside diameter of the bend",
        tail="l_ext Straight end of a 90° hook",
    )
    | terms(
        Kind.AREA,
        As_max="A_s,max Most steel that needs no compression steel",
        As_des="A_s,des Tension steel to provide",
        Asf="A_sf Steel that balances the overhanging flange",
        constant_term="C Constant term of the equation of equilibrium",
        Acr="B",
    )
    | terms(Kind.VOLUME, bd2="bd²", Qcr="C")
    | terms(
        Kind.INERTIA,
        Ig="I_g Moment of inertia of the gross section",
        Icr="I_cr Moment of inertia of the cracked section",
        Ie="I_e Effective moment of inertia",
    )
    | terms(
        Kind.STRESS,
        fc="f'_c Concrete strength, by cylinder",
        Ec="E_c Modulus of the concrete",
        fr="f_r Modulus of rupture",
        Rn="R_n Coefficient of resistance",
        axial_stress="σ_N Axial term",
    )
    | terms(
        Kind.FORCE,
        Nn="N_n Nominal axial tension",
        phiT="φT",
        phiVc="φV_c Shear carried by the concrete",
        phiVs="φV_s Shear carried by the stirrups",
        phiVs_req="φV_s,req Shear left for the stirrups",
        phiVn="φV_n Design shear strength",
        V_free="V_0 Greatest shear that needs no stirrups",
        Pa="P_a Service point load",
    )
    | terms(
        Kind.MOMENT,
        Mu_single="M_u,single Design moment without compression steel",
        Mu_extra="M_u,extra Moment left for the steel couple",
        Mu_flange="M_u,flange Design moment when the stress block just fills the flange",
        Mu_f="M_uf Design moment of the overhanging flange",
        Mn="M_n Nominal moment strength",
        phiMn="φM_n Design moment strength",
        phiTth="φT_th Torsion below which it may be neglected",
        Ma="M_a Service moment",
        Mcr="M_cr Cracking moment",
    )
    | terms(Kind.LINE_LOAD, wa="w_a Service uniform load")
    | terms(
        Kind.NUMBER,
        lambda_="λ Lightweight factor",
        lambda_d="λ",
        lambda_s="λ_s Size effect factor",
        lambda_lt="λ_Δ Long-term factor, at five years or more",
        beta1="β_1 Depth of the stress block over that of the neutral axis",
        eps_ty="ε_ty Yield strain",
        eps_tc="ε_tc Strain from which a section is tension-controlled",
        eps_t="ε_t Net tensile strain in the extreme layer",
        eps_t_min="ε_t,min Least net tensile strain of a beam",
        ductility_index="μ_ε Ductility index",
        phi="φ Strength reduction factor",
        phi_f="φ Strength reduction factor of a tension-controlled section",
        phi_v="φ Strength reduction factor for shear",
        m="m Ratio of the strengths",
        rho="ρ Steel ratio",
        rho_b="ρ_b Balanced steel ratio",
        rho_max="ρ_max Largest ratio that keeps the section tension-controlled",
        rho_ratio="r Share of the largest steel ratio",
        rho_w="ρ_w Steel ratio of the web",
        rho_prime="ρ' Ratio of compression steel",
        n_mod="n Modular ratio",
        sustained_live="k_sus Sustained live share",
        psi="ψ",
        confinement="C Confinement term",
    )
)
