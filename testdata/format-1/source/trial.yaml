reprise: 1
title: A made-up trial
data:
  trial: {file: trial.csv}
fits:
  curve: {method: km, data: trial, formula: "Surv(time, status) ~ arm"}
  cox: {method: cox, data: trial, formula: "Surv(time, status) ~ arm + age"}
  lss: {method: lss, data: trial, formula: "Surv(log(time), status) ~ age", mcsize: 50}
readings:
  breslow:
    why: Older programs take Breslow's ties.
    change: {fits.cox.ties: breslow}
report:
  - claims:
      - {id: n, value: cox.n, published: 9}
      - {id: survival, value: curve.A.survival(5), published: 50%}
      - {id: age-se, value: lss.se.age, published: 0.018}
  - table:
      at: Table 2
      rows: cox.terms
      reading: breslow
      columns: [{id: coef, value: coef}]
      published: |
        armB  -1.375
        age   -0.0486
