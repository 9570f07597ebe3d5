# The calibration of iterated greedy: a full factorial design, its ANOVA and its means plots.
#
# The instances are random ones like Taillard's, so that nothing is tuned on the benchmark. It takes
# under three minutes of CPU at t = 2; a paper would use its own budget: --set time_limit.per_operation=0.015
name: calibration
objective: makespan
generator: {name: uniform-bounds, jobs: [30, 50], machines: [10, 20], max: 99, delta: 0, integer: true}
instances: 5
realizations: 1
time_limit: {per_operation: 0.001}
heuristics:
  - {name: ig, label: IG, removed: [2, 4, 8, 16], temperature: [0, 0.4, 4]}

report:
  title: Calibration of iterated greedy
  headings: {error: RPD (%), removed: Jobs removed}
  tables:
    - {name: anova, type: anova}
    - {name: settings, rows: [removed], columns: [temperature], means: both}
  figures:
    - {name: means, type: means}
    - {name: interaction, type: means, x: [removed, temperature]}
