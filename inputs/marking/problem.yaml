# A problem of which every student gets their own variant.
project: {title: "Homework 3: a beam in flexure", course: Reinforced Concrete Design I}
code: ACI 318-19
marking: {tolerance: 1%, carried_penalty: 25%, seed: autumn}
members:
  - id: Q1
    kind: beam
    question: Choose bars for a beam {{b}} wide that carries a factored moment of {{Mu}}.
    fc: 28 MPa
    fy: 420 MPa
    b: 300 mm
    h: 600 mm
    d: 535 mm
    Mu: 250 kN-m
    scope: [flexure]
    vary:
      b: 250 mm to 400 mm step 50 mm
      Mu: 180 kN-m to 320 kN-m step 5 kN-m
      fc: [25 MPa, 28 MPa, 32 MPa]
    ask: {Rn: 1, rho: 1, As_req: 2, As_min: 1, design: 3, conclusion: 1}
