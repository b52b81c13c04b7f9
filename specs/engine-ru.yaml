# Данные взяты из примера расчета двигателя в учебнике Л. А. Черной
# по курсовому проектированию по теории механизмов и машин.
spec: 1
title: Оппозитный двухцилиндровый четырехтактный двигатель
report:
  language: ru
  style: gost  # с рамками и основными надписями; dstu – без них
  institution: Название учебного заведения
  department: Название кафедры
  designation: ТММ.02.00.000 ПЗ
  variant: 2
  # Добавьте author, group, supervisor, city и year.
parameters:
  v: 5 м/с  # средняя скорость поршня, по которой находится кривошип
  n: 1300 об/мин
  r: v / (4 * n / rev)
  l: 3.8 * r
linkage:
  frame: {O: [0, 0]}
  links:
    кривошип:       {points: {O: [0, 0], A: [r, 0], D: [-r, 0]}}
    левый шатун:    {points: [A, B], length: l, mass: 0.34, centre: [0.3 * l, 0], inertia: 0.002}
    левый поршень:  {points: [B], slides: {along: frame}, mass: 0.36}
    правый шатун:   {points: [D, F], length: l, mass: 0.34, centre: [0.3 * l, 0], inertia: 0.002}
    правый поршень: {points: [F], slides: {along: frame}, mass: 0.36}
  sketch: {A: [-58, 0], B: [-277, 0], F: [277, 0]}
  # `actual`: кинематика и силы считаются при истинной скорости, которую дает маховик.
  driver: {link: кривошип, speed: n, rotation: cw, start: 180, motion: actual}
  worked_position: 1
  loads:
    левый:
      link: левый поршень
      bore: 78
      pressure: 1.1                    # избыточное давление в МПа при ординате диаграммы 1
      head: backward
      strokes:                         # от положения 0; `at` отсчитывается от головки цилиндра
        - &intake {at: [0, 0.025, 0.05, 1], value: [0.08, 0, -0.008, -0.008]}
        - &compression
          at: &steps [0, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
          value: [0.29, 0.23, 0.2, 0.157, 0.097, 0.064, 0.043, 0.029, 0.014, 0.007, 0, -0.004, -0.008]
          smooth: true
        - &expansion
          at: *steps
          value: [0.29, 1, 0.9, 0.71, 0.5, 0.36, 0.29, 0.24, 0.19, 0.165, 0.135, 0.115, 0.05]
          smooth: true
        - &exhaust {at: [0, 0.9, 1], value: [0.08, 0.08, 0.05]}
    правый:                            # работает на оборот раньше левого
      link: правый поршень
      bore: 78
      pressure: 1.1
      head: forward
      strokes: [*expansion, *exhaust, *intake, *compression]
flywheel: {fluctuation: 1/18}
