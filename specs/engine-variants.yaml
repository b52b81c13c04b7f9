# One report for each row of engine-variants.csv, whose columns override the parameters of the same names.
spec: 1
title: Single-cylinder two-stroke engine, in five variants
variants: engine-variants.csv
parameters:
  H: 90 mm                             # the piston's stroke
  D: 80 mm                             # the bore
  ratio: 4                             # of the rod to the crank
  n: 1500 rpm
  p: 3 MPa                             # the peak pressure above the atmosphere
  m: 0.8 kg                            # of the piston
  delta: 1/40
  r: H / 2
  l: ratio * r
linkage:
  frame: {O: [0, 0]}
  links:
    crank:  {points: [O, A], length: r}
    rod:    {points: [A, B], length: l, mass: 1.2 * m, centre: [0.3 * l, 0], inertia: 0.2 * m * l^2}
    piston: {points: [B], slides: {along: frame}, mass: m}
  sketch: {A: [r, 0], B: [r + l, 0]}
  driver: {link: crank, speed: n, start: dead_centre}
  output: {link: piston, working: backward}
  loads:
    gas:
      link: piston
      bore: D
      pressure: p
      head: forward
      strokes:                         # expansion, then compression; `at` is measured from the head
        - {at: [0, 0.05, 0.2, 0.4, 0.6, 0.8, 1], value: [0.6, 1, 0.55, 0.3, 0.19, 0.12, 0]}
        - {at: [0, 0.05, 0.2, 0.4, 0.6, 0.8, 1], value: [0.6, 0.35, 0.14, 0.05, 0.02, 0, 0]}
flywheel: {fluctuation: delta}
