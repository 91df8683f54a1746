reprise: 2
title: "Schneider and Weissfeld: three EM methods for censored regression"
paper:
  authors: Schneider, H. and Weissfeld, L.
  title: The EM algorithm for censored data

summary: |
  Most of the simulation study comes out again within Monte Carlo error, on a design that we had to
  infer, but some of its columns are off as a whole. The normal model's $\hat{\sigma}$ needs its bias correction applied to $\sigma$ and not to
  $\sigma^2$. The rates of non-convergence depend on stopping rules that the paper does not give.

data:
  stanford:
    file: stanford.csv
    source: Table 1 of Miller and Halpern (1982).
  patients:
    from: stanford
    where: time > 10

fits:
  normal: {method: normal-em, data: patients, formula: "Surv(log10(time), status) ~ age", correction: variance}
  bj:     {method: buckley-james, data: patients, formula: "Surv(log10(time), status) ~ age", divisor: events-terms}
  simple: {method: simple-em, data: patients, formula: "Surv(log10(time), status) ~ age"}

simulations:
  equal:
    designs: &censoring |
      p  q
      1  1
      2  2
      3  3
      2  0.5
      1  0.5
      2  1
      3  1
      1  2
      9  0.5
      9  1
      9  2
    n: 50
    replicates: 1000
    nonconverged: replace
    columns:
      x: 2 * row
      life: 0.2 * x + normal(0, 10)
      limit: 0.2 * x + 60 * beta(p, q) - 30
    fits: &methods
      ML: {method: normal-em, formula: "Surv(min(life, limit), life <= limit) ~ x", correction: variance}
      NP: {method: simple-em, formula: "Surv(min(life, limit), life <= limit) ~ x", tolerance: 0.001}
      BJ: {method: buckley-james, formula: "Surv(min(life, limit), life <= limit) ~ x", tolerance: 0.001, divisor: events-terms}
    summaries: &summaries
      censored: mean(fit.censored / n)
      intercept: mean(fit.coef.intercept)
      intercept_mse: mse(fit.coef.intercept, 0)
      slope: mean(fit.coef.x)
      slope_mse: mse(fit.coef.x, 0.2)
      sigma: mean(fit.scale)
      sigma_mse: mse(fit.scale, 10)
      new_sigma: mean(fit.scale_all)
      new_sigma_mse: mse(fit.scale_all, 10)

  rising:
    designs: *censoring
    n: 50
    replicates: 1000
    nonconverged: replace
    columns:
      x: 2 * row
      life: 0.2 * x + normal(0, 10)
      limit: 60 * beta(p, q) - 30
    fits: *methods
    summaries: *summaries

  skewed:
    designs: |
      a    b    p  q
      0.5  0.5  1  1
      0.5  0.5  9  0.5
      2    2    9  0.5
      2    2    3  1
      1    1    3  1
      0.5  0.5  3  1
      1    1    2  1
      0.5  3    1  1
      2    3    1  1
      0.5  3    3  1
      2    3    3  1
      3    2    9  0.5
    n: 50
    replicates: 1000
    nonconverged: replace
    columns:
      x: 2 * row
      life: 0.2 * x + 60 * beta(a, b) - 30
      limit: 60 * beta(p, q) - 30
    fits: *methods
    summaries:
      censored: mean(fit.censored / n)
      intercept: bias(fit.coef.intercept, beta_mean(a, b))
      intercept_mse: mse(fit.coef.intercept, beta_mean(a, b))
      slope: mean(fit.coef.x)
      slope_mse: mse(fit.coef.x, 0.2)
      sigma: bias(fit.scale, beta_sd(a, b))
      sigma_mse: mse(fit.scale, beta_sd(a, b))
      new_sigma: bias(fit.scale_all, beta_sd(a, b))
      new_sigma_mse: mse(fit.scale_all, beta_sd(a, b))

values:
  # The moments of a beta distribution on [-30, 30].
  beta_mean(a, b): 60 * a / (a + b) - 30
  beta_sd(a, b): 60 * sqrt(a * b / (a + b + 1)) / (a + b)
  # The censoring rates of Table 2's designs, for the figures.
  rates: 100 * rising.table.censored[rising.table.fit == "NP"]
  # A summary of one method in each of those designs.
  in_table_2(method, summary): rising.table[summary][rising.table.fit == method]
  # The share of BJ's bias in sigma that the new estimator removes in them.
  removed: 1 - (in_table_2("BJ", "new_sigma") - 10) / (in_table_2("BJ", "sigma") - 10)
  # The slope's MSE for NP and BJ, over that for ML.
  slope_ratios: c(in_table_2("NP", "slope_mse"), in_table_2("BJ", "slope_mse")) / rep(in_table_2("ML", "slope_mse"), 2)

assumptions:
  - >
    **The simulation's design is inferred.** The paper gives $x = 2, 4, \ldots, 100$ and a slope of
    0.2, but not the errors' scale or the range of its beta distributions. We take errors that are normal
    with $\sigma = 10$, or in Table 3 beta on $[-30, 30]$, and censoring times that are beta on
    $[-30, 30]$, plus $0.2x$ in Table 1 alone. These choices give the printed censoring rates in
    nearly every design, so those rates are not an independent check.
  - >
    The stopping rules are not stated. In the simulations BJ and NP stop when no coefficient changes
    by a thousandth of its size, and have failed if they loop or take 200 steps. ML runs to the maximum
    of the likelihood. As in the paper, a failed sample is replaced until 1,000 have converged.
  - >
    The censoring rate is that of the samples on which NP converged, since the paper prints it on that row.
  - Table 4 uses the {{ nrow(patients) }} patients with more than 10 days, with or without a T5 score.
  - >
    Patient 64 has a time of {{ stanford.time[64] }} days, as in the R package survival, where our scan of
    Miller and Halpern's table has 74. With 74 days Table 4 does not come out.
  - NP's $\hat{\sigma}$ is equation (11), from the uncensored residuals, without the centring of (12).

readings:
  corrected-sigma:
    why: >
      Equation (9) multiplies the normal model's variance by $n_u/(n_u - k)$. The authors' program may
      have multiplied $\sigma$ itself by that factor.
    change:
      fits.normal.correction: scale
      simulations.equal.fits.ML.correction: scale
      simulations.rising.fits.ML.correction: scale
      simulations.skewed.fits.ML.correction: scale
  early-stop:
    why: EM creeps towards its limit. The normal fit of Table 4 may have stopped once no parameter changed by 0.001.
    change:
      fits.normal.tolerance: 0.001

report:
  - text: |
      ## The three methods

      All three fit the line $y_j = x_j^T \beta + \varepsilon_j$ when some $y_j$ are known only to exceed
      a limit $C_j$. Each replaces those by a conditional mean, refits by least squares, and repeats:

      $$y_j^* = \delta_j y_j + (1 - \delta_j) \, E(Y_j \mid Y_j > C_j), \qquad \hat{\beta} = (X^T X)^{-1} X^T y^*$$ {#em}

      - **ML** takes the mean under normal errors, which [@aitkin] shows leads to maximum likelihood.
      - **BJ** follows [@buckley], and takes it under the Kaplan–Meier curve of the residuals.
      - **NP**, the paper's simplified method, takes the plain average of the greater residuals,
        imputed ones included.

      Buckley and James estimate $\sigma$ from the $n_u$ uncensored residuals alone, which makes it too
      small. The paper's *new* estimator also counts each censored residual $e_j$ by its expected square:

      $$\hat{\sigma}^2_{\text{new}} = \frac{n_u}{n_u - k} \cdot \frac{1}{n} \sum_{j=1}^{n} \left\{ \delta_j e_j^2 + (1 - \delta_j) \, \hat{E}(\varepsilon^2 \mid \varepsilon > e_j) \right\}$$ {#new}

      Here $k$ is the number of coefficients.

      ## The Stanford data

  - table:
      id: table-4
      at: Table 4
      caption: Regression of $\log_{10}$ days on age, in the patients who lived more than 10 days.
      labels: {label: Method}
      rows:
        - {label: ML, fit: normal}
        - {label: BJ, fit: bj}
        - {label: NP, fit: simple}
      columns:
        - {id: intercept, head: '$\hat{\beta}_0$', value: fit.coef.intercept}
        - {id: slope, head: '$\hat{\beta}_1$', value: fit.coef.age}
        - {id: sigma, head: '$\hat{\sigma}$', value: fit.scale}
        - {id: new, head: '$\hat{\sigma}_{\text{new}}$', value: fit.scale_all}
      published: |
        ML  3.826  -.02453  .890   .
        BJ  3.745  -.02434  .655  .761
        NP  3.645  -.0229   .751   .
      cells:
        - {rows: [ML], columns: [intercept, slope], reading: early-stop}
        - {rows: [ML], columns: [sigma], reading: corrected-sigma}
        - {rows: [NP], columns: [intercept], expect: differs, note: The authors' iteration may have stopped sooner than ours.}

  - text: |
      ## The simulations

      Each design has 1,000 samples of 50. The censoring times are beta with shapes $p$ and $q$. A cell
      is within noise if the gap is no more than two independent runs of that size would show. "Own" is
      each method's own $\hat{\sigma}$, "New" is [@new], and "Failed" is the share of samples on which
      the method did not converge.

      The paper's main finding holds. In every design of [@table-2] BJ's own $\hat{\sigma}$ is too small, by
      {{ fixed(10 - max(in_table_2("BJ", "sigma")), 1) }} to {{ fixed(10 - min(in_table_2("BJ", "sigma")), 1) }},
      and the new estimator has less bias and a smaller MSE ([@sigma-bias], [@sigma-mse]). It helps least
      where censoring is heaviest. It removes {{ percent(min(removed[rates < 50])) }} to
      {{ percent(max(removed[rates < 50])) }} of the bias where under half are censored, but only
      {{ percent(removed[rank(-rates) == 1]) }}, {{ percent(removed[rank(-rates) == 2]) }} and
      {{ percent(removed[rank(-rates) == 3]) }} in the three most censored designs. For the slope, the MSEs of
      NP and BJ are {{ fixed(min(slope_ratios), 2) }} to {{ fixed(max(slope_ratios), 2) }} times that of ML ([@slope-mse]).

  - figure:
      id: sigma-bias
      caption: >
        The bias of four estimators of $\sigma$ in the designs of [@table-2], against our censoring rate.
        ML's published values lie above ours by the factor that the reading
        [corrected-sigma](#reading-corrected-sigma) supplies.
      x: Censored (%)
      y: {title: Bias, range: [-2, 4.5]}
      columns: 2
      aspect: 0.62
      panels:
        - title: (a) ML
          where: fit == "ML"
          layers:
            - reference: {y: 0}
            - points: {data: computed("table-2"), x: rates, y: sigma - 10, label: Ours}
            - points: {data: published("table-2"), x: rates, y: sigma - 10, label: Published, marker: circle}
        - title: (b) NP
          where: fit == "NP"
          layers:
            - reference: {y: 0}
            - points: {data: computed("table-2"), x: rates, y: sigma - 10, label: Ours}
            - points: {data: published("table-2"), x: rates, y: sigma - 10, label: Published, marker: circle}
        - title: (c) BJ
          where: fit == "BJ"
          layers:
            - reference: {y: 0}
            - points: {data: computed("table-2"), x: rates, y: sigma - 10, label: Ours}
            - points: {data: published("table-2"), x: rates, y: sigma - 10, label: Published, marker: circle}
        - title: (d) BJ, new estimator
          where: fit == "BJ"
          layers:
            - reference: {y: 0}
            - points: {data: computed("table-2"), x: rates, y: new - 10, label: Ours}
            - points: {data: published("table-2"), x: rates, y: new - 10, label: Published, marker: circle}

  - figure:
      id: sigma-mse
      caption: >
        The mean squared error of the same four estimators. The paper prints only ">100" for ML in the most
        heavily censored design.
      x: Censored (%)
      y: {title: MSE, log: true, range: [0.9, 20]}
      columns: 2
      aspect: 0.62
      panels:
        - title: (a) ML
          where: fit == "ML"
          layers:
            - points: {data: computed("table-2"), x: rates, y: sigma_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: sigma_mse, label: Published, marker: circle}
        - title: (b) NP
          where: fit == "NP"
          layers:
            - points: {data: computed("table-2"), x: rates, y: sigma_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: sigma_mse, label: Published, marker: circle}
        - title: (c) BJ
          where: fit == "BJ"
          layers:
            - points: {data: computed("table-2"), x: rates, y: sigma_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: sigma_mse, label: Published, marker: circle}
        - title: (d) BJ, new estimator
          where: fit == "BJ"
          layers:
            - points: {data: computed("table-2"), x: rates, y: new_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: new_mse, label: Published, marker: circle}

  - figure:
      id: slope-mse
      caption: >
        The mean squared error of the slope in the designs of [@table-2].
      x: Censored (%)
      y: {title: 100 × MSE, log: true, range: [0.18, 25]}
      columns: 3
      aspect: 1
      panels:
        - title: (a) ML
          where: fit == "ML"
          layers:
            - points: {data: computed("table-2"), x: rates, y: slope_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: slope_mse, label: Published, marker: circle}
        - title: (b) NP
          where: fit == "NP"
          layers:
            - points: {data: computed("table-2"), x: rates, y: slope_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: slope_mse, label: Published, marker: circle}
        - title: (c) BJ
          where: fit == "BJ"
          layers:
            - points: {data: computed("table-2"), x: rates, y: slope_mse, label: Ours}
            - points: {data: published("table-2"), x: rates, y: slope_mse, label: Published, marker: circle}

  - table:
      id: table-1
      at: Table 1
      caption: Normal errors, with the same chance of censoring at every $x$. The true values are $\beta_0 = 0$, $\beta_1 = 0.2$ and $\sigma = 10$.
      labels: {p: $p$, q: $q$, fit: Fit}
      columns:
        - {id: censored, head: Cens. %, value: "100 * equal(p, q)[fit].censored"}
        - {id: intercept, group: '$\beta_0$', head: Mean, value: "equal(p, q)[fit].intercept"}
        - {id: intercept_mse, group: '$\beta_0$', head: MSE, value: "equal(p, q)[fit].intercept_mse"}
        - {id: slope, group: '$\beta_1$', head: Mean, value: "equal(p, q)[fit].slope"}
        - {id: slope_mse, group: '$\beta_1$', head: 100 MSE, value: "100 * equal(p, q)[fit].slope_mse"}
        - {id: sigma, group: 'Mean of $\hat{\sigma}$', head: Own, value: "equal(p, q)[fit].sigma"}
        - {id: new, group: 'Mean of $\hat{\sigma}$', head: New, value: "equal(p, q)[fit].new_sigma"}
        - {id: sigma_mse, group: 'MSE of $\hat{\sigma}$', head: Own, value: "equal(p, q)[fit].sigma_mse"}
        - {id: new_mse, group: 'MSE of $\hat{\sigma}$', head: New, value: "equal(p, q)[fit].new_sigma_mse"}
        - {id: failed, head: Failed %, value: "100 * equal(p, q)[fit].nonconverged"}
      reading: corrected-sigma
      published: |
        1  1    ML   .       ?      ?      ?      ?      ?     .     ?     .    ?
        1  1    NP  50  -0.639  14.19  0.200  0.397   9.79     .  2.18     .    5
        1  1    BJ   .  -0.025  13.98  0.199  0.398   9.38  9.76  2.27  2.13    5
        2  2    ML   .   0.013  13.24  0.199  0.364  10.50     .  2.86     .    1
        2  2    NP  50  -0.939  13.42  0.199  0.350   9.61     .  2.17     .    6
        2  2    BJ   .  -0.156  13.55  0.198  0.372   8.91  9.60  2.87  2.08    5
        3  3    ML   .  -0.190  11.11  0.203  0.324  10.50     .  2.84     .    1
        3  3    NP  50  -1.241  12.44  0.202  0.326   9.53     .  2.12     .    7
        3  3    BJ   .  -0.379  12.29  0.202  0.349   8.61  9.53  3.47  2.16    6
        2  0.5  ML   .  -0.032   8.60  0.201  0.247  10.21     .  1.38     .    0
        2  0.5  NP  14  -0.113   8.67  0.202  0.253   9.63     .  1.27     .    3
        2  0.5  BJ   .  -0.054   8.63  0.201  0.249   9.57  9.90  1.31  1.14  0.2
        1  0.5  ML   .   0.322  11.73  0.195  0.344  10.28     .  1.79     .    0
        1  0.5  NP  30  -0.001  11.67  0.196  0.346   9.74     .  1.45     .    4
        1  0.5  BJ   .   0.283  11.75  0.195  0.345   9.60  9.88  1.51  1.41    1
        2  1    ML   .   0.210  10.83  0.197  0.319  10.28     .  1.85     .    0
        2  1    NP  28  -0.119  10.40  0.198  0.312   9.58     .  1.49     .    4
        2  1    BJ   .   0.152  10.79  0.197  0.319   9.32  9.84  1.74  1.47    2
        3  1    ML   .   0.186   9.81  0.197  0.291  10.22     .  1.52     .    0
        3  1    NP  17   0.023   9.70  0.198  0.287   9.46     .  1.40     .    4
        3  1    BJ   .   0.153   9.80  0.196  0.290   9.32  9.85  1.57  1.30    1
        1  2    ML   .  -0.529  19.65  0.206  0.586  10.96     .  6.32     .   26
        1  2    NP  71  -1.841  23.03  0.197  0.571  10.10     .  4.59     .   10
        1  2    BJ   .  -0.195  22.14  0.196  0.615   9.13  9.46  4.20  3.63   12
        9  0.5  ML   .   0.066   8.07  0.200  0.229  10.16     .  1.21     .    0
        9  0.5  NP   1   0.037   8.00  0.201  0.228   9.76     .  1.03     .    0
        9  0.5  BJ   .   0.055   8.03  0.201  0.228   9.76  9.92  1.03  1.05    0
        9  1    ML   .   0.231   9.39  0.196  0.274  10.17     .  1.24     .    0
        9  1    NP   2   0.191   9.26  0.197  0.271   9.63     .  1.09     .    1
        9  1    BJ   .   0.203   9.31  0.196  0.273   9.61  9.90  1.10  1.04    0
        9  2    ML   .  -0.178   8.49  0.203  0.238  10.21     .  1.25     .    0
        9  2    NP   6  -0.264   8.28  0.203  0.236   9.37     .  1.32     .    2
        9  2    BJ   .  -0.238   8.45  0.203  0.236   9.31  9.87  1.39  1.03  0.1
      notes:
        - Our scan of the paper has lost the first design's ML row, so ours stands alone there.
      cells:
        - {rows: [2-1-ml], columns: [sigma_mse], expect: differs, note: We have no account of this.}
        - {rows: [1-2-ml], columns: [intercept], expect: differs, note: We have no account of this.}
        - rows: [2-2-ml, 3-3-ml, 1-2-ml]
          columns: [failed]
          expect: differs
          note: &stopping The rate of non-convergence depends on the stopping rule, which the paper does not state.

  - table:
      id: table-2
      at: Table 2
      caption: Normal errors, with censoring that rises with $x$. The true values are those of [@table-1].
      labels: {p: $p$, q: $q$, fit: Fit}
      columns:
        - {id: censored, head: Cens. %, value: "100 * rising(p, q)[fit].censored"}
        - {id: intercept, group: '$\beta_0$', head: Mean, value: "rising(p, q)[fit].intercept"}
        - {id: intercept_mse, group: '$\beta_0$', head: MSE, value: "rising(p, q)[fit].intercept_mse"}
        - {id: slope, group: '$\beta_1$', head: Mean, value: "rising(p, q)[fit].slope"}
        - {id: slope_mse, group: '$\beta_1$', head: 100 MSE, value: "100 * rising(p, q)[fit].slope_mse"}
        - {id: sigma, group: 'Mean of $\hat{\sigma}$', head: Own, value: "rising(p, q)[fit].sigma"}
        - {id: new, group: 'Mean of $\hat{\sigma}$', head: New, value: "rising(p, q)[fit].new_sigma"}
        - {id: sigma_mse, group: 'MSE of $\hat{\sigma}$', head: Own, value: "rising(p, q)[fit].sigma_mse"}
        - {id: new_mse, group: 'MSE of $\hat{\sigma}$', head: New, value: "rising(p, q)[fit].new_sigma_mse"}
        - {id: failed, head: Failed %, value: "100 * rising(p, q)[fit].nonconverged"}
      reading: corrected-sigma
      published: |
        1  1    ML   .  -0.025  16.6  0.202  0.592  10.81     .  5.25     .   2
        1  1    NP  66  -0.960  17.2  0.190  0.582   9.65     .  3.42     .   8
        1  1    BJ   .  -0.220  17.4  0.200  0.615   9.00  9.52  3.89  3.10   9
        2  2    ML   .  -0.200  15.7  0.202  0.573  11.01     .  6.57     .   4
        2  2    NP  69  -1.457  16.9  0.182  0.544   9.75     .  3.82     .   8
        2  2    BJ   .  -0.648  16.9  0.200  0.622   8.63  9.22  4.84  3.90  10
        3  3    ML   .  -0.391  14.1  0.205  0.590  11.19     .  7.49     .   6
        3  3    NP  72  -2.090  16.4  0.184  0.522   9.79     .  3.96     .  12
        3  3    BJ   .  -1.079  15.7  0.205  0.658   8.35  9.06  5.83  3.86  12
        2  0.5  ML   .   0.003   9.1  0.201  0.286  10.32     .  1.94     .   0
        2  0.5  NP  30  -0.155   9.1  0.198  0.284   9.33     .  1.77     .   4
        2  0.5  BJ   .  -0.109   9.2  0.201  0.292   9.02  9.77  2.22  1.50   2
        1  0.5  ML   .   0.292  12.9  0.195  0.429  10.44     .  2.64     .   0
        1  0.5  NP  46  -0.114  12.5  0.191  0.413   9.46     .  2.03     .   5
        1  0.5  BJ   .   0.173  12.7  0.194  0.421   9.12  9.75  2.41  1.91   4
        2  1    ML   .   0.124  11.8  0.200  0.392  10.50     .  2.91     .   0
        2  1    NP  48  -0.365  11.3  0.192  0.372   9.49     .  2.15     .   4
        2  1    BJ   .  -0.059  11.8  0.199  0.398   8.88  9.67  3.04  2.10   6
        3  1    ML   .   0.177  10.5  0.198  0.346  10.38     .  2.21     .   0
        3  1    NP  37  -0.080  10.1  0.192  0.330   9.34     .  1.91     .   5
        3  1    BJ   .   0.038  10.4  0.197  0.346   8.84  9.70  2.67  1.67   3
        1  2    ML   .   0.202  >100  0.225  20.40  14.00     .  >100     .  40
        1  2    NP  81  -3.071  31.5  0.179   0.82  10.14     .  9.58     .  40
        1  2    BJ   .  -1.498  29.6  0.200  1.061   8.84  9.19  8.56  6.32  35
        9  0.5  ML   .   0.047   8.1  0.201  0.234  10.20     .  1.38     .   0
        9  0.5  NP   9   0.047   8.1  0.199  0.234   9.18     .  1.59     .   3
        9  0.5  BJ   .   0.013   8.0  0.200  0.237   9.08  9.81  1.75  1.15   1
        9  1    ML   .   0.228   9.5  0.196  0.283  10.24     .  1.52     .   0
        9  1    NP  14   0.156   9.3  0.195  0.280   9.11     .  1.75     .   4
        9  1    BJ   .   0.156   9.4  0.196  0.287   8.90  9.79  2.16  1.23   2
        9  2    ML   .  -0.173   8.9  0.203  0.275  10.31     .  1.72     .   0
        9  2    NP  25  -0.286   8.8  0.198  0.267   9.07     .  2.00     .   3
        9  2    BJ   .  -0.310   8.9  0.203  0.282   8.63  9.70  2.95  1.41   2
      cells:
        - rows: [1-1-ml, 2-2-ml, 3-3-ml, 2-0.5-bj, 3-1-bj, 1-2-ml, 1-2-np, 1-2-bj, 9-0.5-bj, 9-2-bj]
          columns: [failed]
          expect: differs
          note: *stopping
        - {rows: [2-2-np, 1-2-np], columns: [censored], expect: differs, note: The inferred design does not give this censoring rate.}
        - rows: [1-2-ml]
          columns: [intercept_mse, slope_mse, sigma_mse]
          expect: differs
          note: &heavy >
            With about {{ fixed(50 * (1 - rising(1, 2).ML.censored)) }} deaths in a sample, a few wild fits decide the MSE, and which of them count
            depends on the stopping rule.
        - {rows: [1-2-np], columns: [slope_mse], expect: differs, note: *heavy}

  - table:
      id: table-3
      at: Table 3
      caption: Beta errors with shapes $a$ and $b$, and censoring that rises with $x$. The true slope is 0.2.
      labels: {a: $a$, b: $b$, p: $p$, q: $q$, fit: Fit}
      columns:
        - {id: censored, head: Cens. %, value: "100 * skewed(a, b, p, q)[fit].censored"}
        - {id: intercept, group: '$\beta_0$', head: Bias, value: "skewed(a, b, p, q)[fit].intercept"}
        - {id: intercept_mse, group: '$\beta_0$', head: MSE, value: "skewed(a, b, p, q)[fit].intercept_mse"}
        - {id: slope, group: '$\beta_1$', head: Mean, value: "skewed(a, b, p, q)[fit].slope"}
        - {id: slope_mse, group: '$\beta_1$', head: 100 MSE, value: "100 * skewed(a, b, p, q)[fit].slope_mse"}
        - {id: sigma, group: 'Bias of $\hat{\sigma}$', head: Own, value: "skewed(a, b, p, q)[fit].sigma"}
        - {id: new, group: 'Bias of $\hat{\sigma}$', head: New, value: "skewed(a, b, p, q)[fit].new_sigma"}
        - {id: sigma_mse, group: 'MSE of $\hat{\sigma}$', head: Own, value: "skewed(a, b, p, q)[fit].sigma_mse"}
        - {id: new_mse, group: 'MSE of $\hat{\sigma}$', head: New, value: "skewed(a, b, p, q)[fit].new_sigma_mse"}
        - {id: failed, head: Failed %, value: "100 * skewed(a, b, p, q)[fit].nonconverged"}
      reading: corrected-sigma
      published: |
        0.5  0.5  1  1    ML   .  -1.08  55.68  0.199  1.596   1.09      .  16.17      .    3
        0.5  0.5  1  1    NP  64  -4.88  63.43  0.187  1.253  -3.00      .  16.49      .   11
        0.5  0.5  1  1    BJ   .  -1.94  52.91  0.204  1.927  -8.59  -1.73  79.84  10.06   12
        0.5  0.5  9  0.5  ML   .   1.83  54.91  0.198  1.490   4.04      .  23.18      .    0
        0.5  0.5  9  0.5  NP  31  -0.59  43.41  0.194  1.616  -2.15      .   8.13      .    3
        0.5  0.5  9  0.5  BJ   .  -0.42  43.24  0.204  1.767  -4.99   -.11  27.23   3.84    1
        2    2    9  0.5  ML   .   0.25  16.61  0.202  0.502   0.80      .   2.78      .    0
        2    2    9  0.5  NP  15   0.06  16.44  0.197  0.506  -1.24      .   2.66      .    2
        2    2    9  0.5  BJ   .   0.08  16.40  0.200  0.524  -1.02   -.14   3.65   1.49    1
        2    2    3  1    ML   .   0.23   19.5  0.200  0.595   0.87      .   4.06      .    0
        2    2    3  1    NP  39  -0.51   17.6  0.193  0.538  -1.06      .   3.01      .    3
        2    2    3  1    BJ   .  -0.24   18.8  0.202  0.622  -2.26   -.29   6.70   2.15    4
        1    1    3  1    ML   .   0.74   35.7  0.191  1.043   1.69      .   9.01      .    0
        1    1    3  1    NP  42  -0.93   29.5  0.186  0.931  -1.62      .   5.97      .    6
        1    1    3  1    BJ   .  -0.39   31.1  0.198  1.105  -4.23   -.59   20.2   3.63    6
        0.5  0.5  3  1    ML   .   1.52  58.11  0.183  1.524   2.92      .  18.34      .    0
        0.5  0.5  3  1    NP  55  -1.68  43.68  0.184  1.404  -2.17      .   9.59      .    7
        0.5  0.5  3  1    BJ   .  -0.77  45.56  0.201  1.761  -7.22   -.85  55.71   5.47    6
        1    1    2  1    ML   .   0.44  37.20  0.193  1.102   1.50      .   9.26      .    0
        1    1    2  1    NP  50  -1.64  31.64  0.186  0.949  -1.60      .   6.25      .    9
        1    1    2  1    BJ   .  -0.62  32.54  0.199  1.138  -4.51   -.79  23.18   4.43    7
        0.5  3    1  1    ML   .  -0.27   7.22  0.201  0.200  -1.11      .   3.89      .    0
        0.5  3    1  1    NP  31  -0.30   7.16  0.199  0.206  -2.11      .   6.67      .    1
        0.5  3    1  1    BJ   .  -0.05   7.57  0.200  0.213  -2.38   -.51   7.98   4.21  0.3
        2    3    1  1    ML   .  -0.13  16.88  0.200  0.539   0.15      .   3.77      .    0
        2    3    1  1    NP  57  -1.25  15.98  0.197  0.471   1.18      .   3.79      .    4
        2    3    1  1    BJ   .  -0.28  16.20  0.202  0.525  -2.02   -.45   6.37   3.60    6
        0.5  3    3  1    ML   .   0.00   6.92  0.198  0.196  -0.39      .   2.28      .    0
        0.5  3    3  1    NP   7   0.02   7.07  0.199  0.203  -1.39      .   3.54      .    1
        0.5  3    3  1    BJ   .   0.04   7.12  0.200  0.207  -1.49   -.24   3.86   2.49  0.4
        2    3    3  1    ML   .   0.10  12.64  0.198  0.392   0.19      .   2.08      .    0
        2    3    3  1    NP  27  -0.17  11.97  0.197  0.374  -1.25      .   2.85      .    2
        2    3    3  1    BJ   .   0.00  12.62  0.200  0.402  -1.77   -.25   4.31   1.87    1
        3    2    9  0.5  ML   .   0.12  13.26  0.206  0.433   1.23      .   3.87      .    0
        3    2    9  0.5  NP  24  -0.07  12.44  0.195  0.427  -0.70      .   1.86      .    1
        3    2    9  0.5  BJ   .  -0.10  12.70  0.201  0.455  -1.30   -.05   2.96   1.46    1
      cells:
        - rows: [0.5-0.5-1-1-ml, 0.5-0.5-1-1-bj, 0.5-0.5-9-0.5-bj, 2-2-9-0.5-bj, 2-2-3-1-bj,
                 1-1-2-1-bj, 0.5-3-1-1-np, 0.5-3-1-1-bj, 0.5-3-3-1-bj, 2-3-3-1-bj, 3-2-9-0.5-bj]
          columns: [failed]
          expect: differs
          note: *stopping
        - {rows: [0.5-0.5-3-1-np], columns: [censored], expect: differs, note: "The rest of this design agrees, so 55 may be a misprint for 45."}
        - {rows: [2-3-1-1-np], columns: [sigma], expect: differs, note: The minus sign was probably lost in print or in the scan.}
        - {rows: [2-2-9-0.5-bj], columns: [sigma], expect: differs, note: "The printed MSE agrees with our bias, so this may be a misprint."}

references:
  aitkin: {authors: "Aitkin, M.", year: 1981, title: A note on the regression analysis of censored data, journal: Technometrics, volume: 23, pages: 161–163}
  buckley: {authors: "Buckley, J. and James, I.", year: 1979, title: Linear regression with censored data, journal: Biometrika, volume: 66, pages: 429–436}
