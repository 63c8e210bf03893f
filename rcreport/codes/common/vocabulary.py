"""Keys that every code uses."""

from rcreport.engine.vocabulary import Vocabulary, terms
from rcreport.units import Kind

COMMON = Vocabulary(
    terms(
        Kind.LENGTH,
        b="b Width",
        h="h Overall depth",
        h_est="h Overall depth, estimated for one layer of bars",
        hf="h_f Thickness of the flange",
        be="b_e Effective width of the flange",
        bc="b Width of the compression zone",
        d="d Effective depth",
        d_prime="d' Depth to the compression steel",
        dt="d_t Depth to the extreme tension steel",
        d_v="d_v Effective depth for shear",
        cover="c_c Clear cover to the stirrups",
        aggregate="d_agg Largest aggregate",
        support_width="w_s Width of the supports",
        db="d_b Diameter of a bar",
        ds="d_s Diameter of the stirrups",
        layer_gap="g Clear gap between layers",
        gap="s_c Least clear gap between bars",
        y="y",
        y_bar="y_s From the tension face to the centroid of its bars",
        y_g="y_g From the top face to the centroid of the gross section",
        a="a Depth of the stress block",
        c="c Depth of the neutral axis",
        z="z Lever arm",
        s="s Spacing of the stirrups",
        s_req="s_req Spacing that strength needs",
        s_max="s_max Greatest spacing allowed",
        s_step="Δs Spacings are multiples of",
        run="l",
        x_first="l_0 First stirrup, from the face of the support",
    )
    | terms(
        Kind.SPAN,
        span="L Span, between the centres of the supports",
        ln="L_n Clear span",
        beam_spacing="B Spacing of the beams, between centres",
        x="x",
        u="u",
    )
    | terms(
        Kind.AREA,
        As="A_s Tension steel",
        As_prime="A'_s Compression steel",
        As_req="A_s,req Tension steel that strength needs",
        As_prime_req="A'_s,req Compression steel that strength needs",
        As_min="A_s,min Minimum steel",
        As_prov="A_s,prov Tension steel provided",
        As_prime_prov="A'_s,prov Compression steel provided",
        As1="A_s1",
        As2="A_s2",
        Ab="A_b Area of a bar",
        Av="A_v Area of the stirrup's legs",
        Ag="A_g Gross area",
    )
    | terms(
        Kind.STRESS,
        fy="f_y Yield strength of the bars",
        fyt="f_yt Yield strength of the stirrups",
        Es="E_s Modulus of steel",
        fs="f_s Stress in the tension steel",
        fs_prime="f'_s Stress in the compression steel",
    )
    | terms(
        Kind.FORCE,
        Vu="V_u Factored shear",
        Pu="P_u Factored axial force, positive in compression",
        PD="P_D Service axial force, dead",
        PL="P_L Service axial force, live",
        Nt="N_t Factored axial tension",
        P="P Point load",
        V="V",
        R_A="R_A Reaction at A",
        R_B="R_B Reaction at B",
        T="T Force in the tension steel",
        C="C",
        Cc="C_c Force in the concrete",
        Cf="C_f Force in the overhanging flange",
        Cs="C_s Force in the compression steel",
    )
    | terms(
        Kind.MOMENT,
        Mu="M_u Factored moment",
        Mu_abs="|M_u| Size of the moment, which puts the top in tension",
        Mu_y="M_uy Factored moment about the other axis",
        Tu="T_u Factored torsion",
        Ms="M_s Moment about the tension steel",
        M="M",
    )
    | terms(
        Kind.LINE_LOAD,
        w="w",
        wu="w_u Factored uniform load",
        wD="w_D Service dead load",
        wL="w_L Service live load",
        w_self="w_sw Self-weight of the web",
    )
    | terms(Kind.UNIT_WEIGHT, unit_weight="γ Unit weight of the concrete")
    | terms(
        Kind.NUMBER,
        n="n",
        gaps="m",
        legs="n_l Legs of a stirrup",
        factor="γ",
        eps_cu="ε_cu Crushing strain of concrete",
        eps_s="ε_s Strain in the tension steel",
        eps_s_prime="ε'_s Strain in the compression steel",
    )
)
