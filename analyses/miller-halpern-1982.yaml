reprise: 2
title: "Miller and Halpern (1982): four regression estimators for censored data"
paper:
  authors: Miller, R. and Halpern, J.
  year: 1982
  title: Regression with censored data
  journal: Biometrika
  volume: 69
  pages: 521–531
  url: https://www.jstor.org/stable/2335987

summary: |
  The Cox and Buckley–James fits, on which the paper's conclusions rest, come out again from its
  own Table 1. A few last digits come out if the logarithms of the times are rounded, which is weak
  evidence that they were. We cannot recover the standard deviations of Miller's estimator, nor one of Koul's slopes.

data:
  stanford:
    file: stanford.csv
    source: Table 1 of the paper.
  typed:
    from: stanford
    where: "!missing(t5)"
    derive:
      y: log10(max(time, 1))
  survivors:
    from: typed
    where: time >= 10

fits:
  cox:    {method: cox, data: typed, formula: "Surv(y, status) ~ age + t5", ties: breslow}
  bj:     {method: buckley-james, data: typed, formula: "Surv(y, status) ~ age + t5"}
  miller: {method: miller, data: typed, formula: "Surv(y, status) ~ age + t5"}
  koul:   {method: koul, data: typed, formula: "Surv(y, status) ~ age + t5"}

  cox_age: {method: cox, data: typed, formula: "Surv(y, status) ~ age", ties: breslow, baseline: piecewise}
  bj_age:  {method: buckley-james, data: typed, formula: "Surv(y, status) ~ age"}

  cox_quad: {method: cox, data: survivors, formula: "Surv(y, status) ~ age + I(age^2)", ties: breslow, baseline: piecewise}
  bj_quad:  {method: buckley-james, data: survivors, formula: "Surv(y, status) ~ age + I(age^2)"}

  cox_check: {method: km, data: cox_quad.rows, formula: "Surv(residual, event) ~ 1"}

values:
  # The two ends of Miller's loop, the one with the greater T5 slope first.
  last: miller.loop_length
  falls: miller.loop(1).coef.t5 > miller.loop(last).coef.t5
  upper_point: miller.loop(ifelse(falls, 1, last))
  lower_point: miller.loop(ifelse(falls, last, 1))

assumptions:
  - >
    Patient 21 died on day 0, which has no logarithm. We count it as day 1. With half a day the
    Buckley–James rows of Table 2 do not come out.
  - >
    The paper does not say when its iterations stopped. Ours run until the estimates settle or
    come back to a point that they have visited.
  - >
    Miller's iteration loops through {{ miller.loop_length }} points here, where the paper has two.
    We set the loop's first and last points beside the printed rows, the one with the greater T5
    slope first.
  - >
    The curves of Figure 1(a) are those of the models with age alone.

readings:
  three-decimals:
    why: >
      The logarithms of the times may have been stored to three decimals. That ties a few deaths
      which lie days apart, and so changes the risk sets and the Kaplan–Meier weights a little.
      The evidence is weak. The mend of Miller's T5 slope comes from which point of our loop we set
      beside the printed row: its second point has {{ fixed(miller.loop(2).coef.t5, 4) }} as it is
      ([@loop-points]). And rounding to a shifted grid, which no one would do, can do as well: of
      the nine grids shifted by 0.0001 to 0.0009, three mend as many values and break as few.
    change:
      data.typed.derive.y: round(log10(max(time, 1)), 3)

report:
  - text: |
      ## The four estimators

      Each patient has a time $Y_i$, here the base-10 logarithm of the days lived after a heart
      transplant, an indicator $\delta_i$ of death, and covariates $x_i$. The model of [@cox]
      lets the covariates multiply an unknown hazard,

      $$\lambda(t \mid x) = \lambda_0(t) \, e^{x\beta}$$ {#hazards}

      and is fitted by partial likelihood, with Breslow's treatment of ties. The other three
      estimate the line

      $$E(T \mid x) = \alpha + x\beta$$ {#line}

      without assuming a law for the errors. A slope that is harmful is thus positive in
      [@hazards] and negative in [@line].

      - [@buckley] put in place of each censored time its expectation, given
        that it lies beyond the censoring, under the Kaplan–Meier curve of the residuals. They
        refit by least squares, and repeat.
      - [@miller] uses the deaths alone, each weighted by the step that the same curve
        takes at its residual, and also repeats. The weights jump when two residuals change
        places, so the iteration can circle for ever.
      - [@koul] regress $\delta_i Y_i / \{1 - \hat{G}(Y_i)\}$ on
        $x_i$ once, where $\hat{G}$ estimates the distribution of the censoring times.

      ## The patients

  - claims:
      id: counts
      at: Section 3
      caption: The counts of patients.
      list:
        - {id: patients, label: Patients with a transplant, value: nrow(stanford), published: 184}
        - {id: untyped, label: Without a T5 mismatch score, value: count(missing(stanford.t5)), published: 27}
        - {id: typed, label: With complete records, value: cox.n, published: 157}
        - {id: alive, label: "Of those, alive in February 1980", value: cox.censored, published: 55}
        - {id: dead, label: "Of those, dead", value: cox.events, published: 102}
        - {id: early, label: "Of those, with a time under 10 days", value: count(typed.time < 10), published: 5}
        - {id: survivors, label: Left for the quadratic model, value: cox_quad.n, published: 152}

  - text: |
      ## Age and mismatch

      [@table-2] has all four estimators. Cox and Buckley–James agree that older patients die
      sooner and that the mismatch score tells little. Miller's slope for age is near zero, and
      Koul's has the wrong sign: that method turns every censored time into a zero, and
      {{ percent(mean(typed.status[typed.age <= median(typed.age)] == 0)) }} of the younger half are censored, against
      {{ percent(mean(typed.status[typed.age > median(typed.age)] == 0)) }} of the older.

  - table:
      id: table-2
      at: Table 2
      caption: Regression of $\log_{10}$ days on age and T5 mismatch score, in 157 patients.
      labels: {label: Estimator}
      rows:
        - {label: Cox, fit: cox}
        - {section: Buckley–James, label: Initial, fit: bj.step(0), id: bj-initial}
        - {label: One-step, fit: bj.step(1), id: bj-one-step}
        - {label: Final, fit: bj, id: bj-final}
        - {section: Miller, label: Initial, fit: miller.step(0)}
        - {label: One-step, fit: miller.step(1)}
        - {label: "Loop, first", fit: upper_point}
        - {label: "Loop, second", fit: lower_point}
        - {section: Koul–Susarla–Van Ryzin, label: Untruncated, fit: koul, id: koul}
      columns:
        - {id: intercept, group: Intercept, head: '$\hat{\alpha}$', value: fit.coef.intercept}
        - {id: intercept-sd, group: Intercept, head: SD, value: fit.se.intercept}
        - {id: age, group: Age, head: '$\hat{\beta}_1$', value: fit.coef.age}
        - {id: age-sd, group: Age, head: SD, value: fit.se.age}
        - {id: t5, group: T5, head: '$\hat{\beta}_2$', value: fit.coef.t5}
        - {id: t5-sd, group: T5, head: SD, value: fit.se.t5}
      reading: three-decimals
      published: |
        Cox             .     .      0.030  0.011   0.167  0.183
        Initial        2.78   .     -0.007   .     -0.034   .
        One-step       3.14   .     -0.013   .     -0.011   .
        Final          3.23  0.35   -0.015  0.008  -0.003  0.134
        Initial        2.03   .      0.001   .      0.061   .
        One-step       2.58   .     -0.002   .      0.060   .
        Loop, first    2.57  0.51   -0.001  0.011   0.072  0.191
        Loop, second   2.54  0.36    0.000  0.008   0.040  0.135
        Untruncated    0.72   .      0.024   .      0.251   .
      cells:
        - rows: [miller-loop-first, miller-loop-second]
          columns: [intercept-sd, age-sd, t5-sd]
          expect: differs
          note: >
            Equation (8) gives much the same SDs at every point of the loop ([@loop-points]). The
            printed second row is smaller than the first by a factor near $\sqrt{2}$, and we have no
            account of that.
        - rows: [koul]
          columns: [t5]
          expect: differs
          note: We have no account of this. Three decimals bring the slope only to 0.248.

  - claims:
      id: remarks
      caption: What the text and the footnote say of these fits.
      list:
        - {id: loop, at: Table 2, label: Points in Miller's loop, value: miller.loop_length, published: 2, reading: three-decimals}
        - {id: cox-z, at: Section 3, label: "Cox: the age slope in SDs", value: abs(cox.z.age), published: ">2.5"}
        - {id: bj-z, at: Section 3, label: "Buckley–James: the age slope in SDs", value: abs(bj.z.age), published: "<2"}

  - table:
      id: loop-points
      caption: Every point of Miller's loop, in the order visited, with the standard deviations of equation (8).
      labels: {k: Point}
      rows: {k: "seq(1, miller.loop_length)"}
      columns:
        - {id: intercept, group: Intercept, head: '$\hat{\alpha}$', value: miller.loop(k).coef.intercept, digits: 3}
        - {group: Intercept, head: SD, value: miller.loop(k).se.intercept, digits: 3}
        - {id: age, group: Age, head: '$\hat{\beta}_1$', value: miller.loop(k).coef.age, digits: 5}
        - {group: Age, head: SD, value: miller.loop(k).se.age, digits: 5}
        - {id: t5, group: T5, head: '$\hat{\beta}_2$', value: miller.loop(k).coef.t5, digits: 4}
        - {group: T5, head: SD, value: miller.loop(k).se.t5, digits: 4}
      notes:
        - >
          The mean over the loop is {{ fixed(miller.coef.intercept, 3) }},
          {{ fixed(miller.coef.age, 5) }} and {{ fixed(miller.coef.t5, 4) }}.

  - text: |
      ## A quadratic in age

      With age alone, Cox's median at the youngest ages lies above all the times seen there
      ([@figure-1]). The authors therefore add the square of age, and leave out the five shortest
      times. All of [@table-3] comes out as printed. The Buckley–James curve peaks at
      {{ fixed(-bj_quad.coef.age / (2 * bj_quad.coef["I(age^2)"]), 0) }} years, and Cox's hazard is
      least at {{ fixed(-cox_quad.coef.age / (2 * cox_quad.coef["I(age^2)"]), 0) }}.

  - table:
      id: table-3
      at: Table 3
      caption: Regression of $\log_{10}$ days on age and its square, in the 152 patients with at least 10 days.
      labels: {label: Estimator}
      rows:
        - {label: Cox, fit: cox_quad}
        - {label: Buckley–James, fit: bj_quad}
      columns:
        - {id: intercept, group: Intercept, head: '$\hat{\alpha}$', value: fit.coef.intercept}
        - {id: intercept-sd, group: Intercept, head: SD, value: fit.se.intercept}
        - {id: age, group: Age, head: '$\hat{\beta}_1$', value: fit.coef.age}
        - {id: age-sd, group: Age, head: SD, value: fit.se.age}
        - {id: age2, group: Age², head: '$\hat{\beta}_2$', value: 'fit.coef["I(age^2)"]'}
        - {id: age2-sd, group: Age², head: SD, value: 'fit.se["I(age^2)"]'}
      published: |
        Cox             .     .     -0.146  0.055   0.0023  0.0007
        Buckley–James  1.35  0.71    0.107  0.037  -0.0017  0.0005

  - figure:
      id: figure-1
      at: Figure 1
      caption: >
        Survival against age, with the Buckley–James mean and Cox's median. The median is drawn
        where the fitted survival curve falls to one half within the follow-up.
      alt: >
        Two scatter plots of log survival time against age. On the left both fits fall with age. On
        the right both rise to about age 32 and then fall.
      x: Age at transplant (years)
      y: {title: Survival (log₁₀ days), range: [0, 4]}
      aspect: 1
      panels:
        - title: (a) Linear, 157 patients
          data: typed
          layers:
            - points: {where: status == 1, x: age, y: y, label: Died, marker: cross, color: black}
            - points: {where: status == 0, x: age, y: y, label: Alive, marker: plus, color: sky}
            - line: {x: "seq(12, 64, 0.5)", y: bj_age.predict(age = x), label: Buckley–James, dash: dashed, color: red}
            - line: {x: "seq(12, 64, 0.5)", y: cox_age.median(age = x), label: Cox, dash: solid, color: blue}
        - title: (b) Quadratic, 152 patients
          data: survivors
          layers:
            - points: {where: status == 1, x: age, y: y, label: Died, marker: cross, color: black}
            - points: {where: status == 0, x: age, y: y, label: Alive, marker: plus, color: sky}
            - line: {x: "seq(12, 64, 0.5)", y: bj_quad.predict(age = x), label: Buckley–James, dash: dashed, color: red}
            - line: {x: "seq(12, 64, 0.5)", y: cox_quad.median(age = x), label: Cox, dash: solid, color: blue}

  - text: |
      ## Residuals

      The paper describes two residual plots for the quadratic models but does not print them.
      [@residuals] draws them. Under Cox's model the generalized residuals
      $e^{x_i\hat{\beta}} \hat{\Lambda}_0(Y_i)$ are a censored sample from the unit exponential, so
      their cumulative hazard should follow the diagonal, and [@residual-hazard] shows how nearly
      it does.

  - figure:
      id: residuals
      caption: Residuals of the quadratic models against age. For a patient who is alive, the true residual lies above the one drawn.
      x: Age at transplant (years)
      aspect: 0.9
      layers:
        - points: {where: event, x: age, y: residual, label: Died, marker: cross, color: black}
        - points: {where: "!event", x: age, y: residual, label: Alive, marker: plus, color: sky}
      panels:
        - {title: (a) Buckley–James, data: bj_quad.rows, y: Residual (log₁₀ days)}
        - {title: (b) Cox, data: cox_quad.rows, y: Generalized residual}

  - figure:
      id: residual-hazard
      caption: The cumulative hazard of Cox's generalized residuals, with the line that a true model would give.
      x: Generalized residual
      y: Cumulative hazard
      aspect: 0.45
      layers:
        - reference: {y: 0, slope: 1, dash: dashed}
        - step: {data: cox_check.table, where: survival > 0, x: time, y: -log(survival)}

references:
  buckley: {authors: "Buckley, J. and James, I.", year: 1979, title: Linear regression with censored data, journal: Biometrika, volume: 66, pages: 429–436}
  cox: {authors: "Cox, D. R.", year: 1972, title: Regression models and life-tables, journal: "Journal of the Royal Statistical Society, Series B", volume: 34, pages: 187–202}
  koul: {authors: "Koul, H., Susarla, V. and Van Ryzin, J.", year: 1981, title: Regression analysis with randomly right censored data, journal: Annals of Statistics, volume: 9, pages: 1276–1288}
  miller: {authors: "Miller, R. G.", year: 1976, title: Least squares regression with censored data, journal: Biometrika, volume: 63, pages: 449–464}
