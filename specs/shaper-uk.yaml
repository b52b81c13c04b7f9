# Числа без одиниць – у мм, градусах, об/хв, кг, кг·м² і Н.
spec: 1
title: Поперечно-стругальний верстат із хитною кулісою
report:
  language: uk
  style: gost  # з рамками й основними написами; dstu – без них
  institution: Назва закладу освіти
  department: Назва кафедри
  designation: ТММ.01.00.000 ПЗ
  variant: 1
  # Додайте author, group, supervisor, city та year.
  text:
    introduction:
      before: >
        Поперечно-стругальний верстат обробляє плоскі поверхні різцем, закріпленим на повзуні.
        Кулісний механізм робить холостий хід повзуна швидшим за робочий.
linkage:
  frame: {O: [0, 0], C: [0, -300]}
  links:  # ланки зі спільною точкою з’єднано в ній шарніром
    кривошип: {points: [O, A], length: 90, mass: 6, centre: O, inertia: 0.05}
    камінь:   {points: [A], slides: {along: куліса}}
    куліса:   {points: [C, D], length: 635, mass: 20, inertia: 0.7}
    шатун:    {points: [D, E], length: 190, mass: 3, inertia: 0.01}
    повзун:
      points: {E: [0, 0], S: [150, 0], T: [420, -80]}
      slides: {along: frame, through: [0, 320]}
      mass: 68
      centre: S
  sketch: {A: [0, 90], D: [0, 335], E: [190, 320]}  # приблизні положення, за якими вибирається складання
  driver: {link: кривошип, speed: 74 об/хв, rotation: cw, start: dead_centre}
  output: {link: повзун, working: forward}
  loads:
    різання:
      link: повзун
      at: T
      resistance: 2,2 кН
      # Різець працює від 5 % до 95 % робочого ходу.
      diagram: {at: [0, 0.05, 0.05, 0.95, 0.95, 1], value: [0, 0, 1, 1, 0, 0]}
gear_pairs:
  привод: {module: 3, teeth: [12, 24], shift: [0.6, 0.36]}
cams:
  подача:
    follower: roller
    phases:
      - {rise: 10, angle: 50, law: cycloidal, pressure_angle: 30}
      - {dwell: 10}
      - {fall: 10, angle: 50, law: cycloidal, pressure_angle: 30}
