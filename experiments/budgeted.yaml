# The worst makespan under a budget of deviations, and what that protection costs in the mean.
#
# The design of Levorato, Figueiredo and Frota (2022), on instances of our own generator: six sizes,
# five deviations and 25 pairs of budgets. It takes a minute of CPU. See docs/robust.md.
name: budgeted
generator:
  name: uniform-nominal
  jobs: [10, 20, 50, 100, 150, 200]
  deviation: [0.1, 0.2, 0.3, 0.4, 0.5]
instances: 10
objective:
  name: budgeted-makespan
  gamma: [0.2, 0.4, 0.6, 0.8, 1]
  gamma2: [0.2, 0.4, 0.6, 0.8, 1]
heuristics:
  - {name: auto, label: Robust}
  - {name: threshold-johnson, label: Thresholds}
  - {name: johnson, label: Nominal}
  - {name: palmer, label: Palmer}
second: # scores the same sequences, here on sampled times
  objective: makespan
  heuristics: [{name: auto, effort: 5, label: Mean-optimal}]

report:
  title: The two-machine flowshop under a budget of deviations
  headings: {gamma: Γ1, gamma2: Γ2}
  tables:
    - name: price
      caption: The price of robustness, in per cent above the best order
      columns: [scored_by]
      values: [error ± ci, wins]
      precision: {error: 3}
    - {name: sizes, rows: [jobs], columns: [heuristic], means: row, precision: 3}
    - name: budgets
      caption: What Johnson's order for the nominal times loses under each pair of budgets, in per cent
      rows: [gamma]
      columns: [gamma2]
      where: {heuristic: Nominal}
      precision: 3
  figures:
    - {name: deviations, x: deviation, panels: [scored_by]}
