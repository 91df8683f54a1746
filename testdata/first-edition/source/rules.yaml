# Each claim gets a verdict or a value that only the first edition of the rules gives.
reprise: 1
data: {d: trial.csv}
fits:
  km: {method: km, data: d, formula: "Surv(time, status) ~ 1"}
simulations:
  s:
    n: 20
    replicates: 200
    columns: {x: normal()}
    summaries: {est: mean(mean(x)), cover: "coverage(mean(x), sd(x) / sqrt(n), 0, 0.99)"}
values:
  error: s.mcse.est
readings:
  fewer: {why: Fewer samples., change: {simulations.s.replicates: 5}}
report:
  - claims:
      - {id: count, value: km.n, published: 7}
      - {id: constant, value: 0 * km.n + 0.5, published: 0.5}
      - {id: impossible, value: s.cover, published: 101%}
      - {id: error, value: error, published: "<1"}
      - {id: luck, value: s.est, published: 0.20, reading: fewer}
  - table:
      rows: [{label: Late, skip: 2}]
      columns: [count(d.time > skip)]
      published: Late 4
