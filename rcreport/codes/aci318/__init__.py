"""ACI 318-11, -14 and -19, in inch-pound and SI units."""
