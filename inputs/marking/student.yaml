# One student's answers to inputs/assignment.yaml, slips and all. Mark them with:
#   rcreport check inputs/assignment.yaml inputs/marking/student.yaml
student: A. Student
student_id: "1001"
answers:
  Q2:
    R_A: 58.5 kips
    Vu: 46.586 k
    phiVc: 29219.446 lb
    V_free: 14.61
    phiVs_req: 17.367
    s_max: 11"
    s_req: 12.541 in
    s: 12 in
    stirrups: "#3@12 in"
    conclusion: ok
  Q5:
    be: 48 in
    As_req: 6.552 in2
    rho_max: 0.0135
    rho: 0.0364
    As_max: 2.43 in2
    Mu_single: 1986.802 kip-in
    Mu_extra: 3813.188 kip-in
    As_prime_req: 4.556 in2
    bottom: [3#10, 2#10]
    top: [3#8, 3#8]
    phiMn: 6390.8 kip-in
    conclusion: ok
  Q6:
    rho_max: 0.0181
    As_max: 5.563 in2
    a_req: 7.012 in
    M_u2: 5555.635 kip-in
    M_u1: 444.365 kip-in
    As_prime_req: 0.422 in2
    As_req: 5.985 in2
    n_bottom: 8
    n_top: 2
    bottom: [4#8, 4#8]
    top: 2#4
    d_prov: 22.625 in
    a: 7.422 in
    phiMn: 6447.688 kip-in
    conclusion: ok
