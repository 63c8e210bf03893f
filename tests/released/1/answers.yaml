student: "A. Student"
student_id: "1001"
variant: "5dee2e44"
answers:
  "Q1":
    # Coefficient of resistance, MPa
    Rn: 2.773
    # Steel ratio that strength needs
    rho:
    # Tension steel that strength needs, mm2
    As_req:
    # Minimum steel, mm2
    As_min:
    # your design
    bottom:
    # your design
    top:
    # ok or not ok
    conclusion:
