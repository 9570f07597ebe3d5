# The benchmark paper: metaheuristics on Taillard's 120 instances, under the field's CPU budgets.
#
# Five runs of n (m/2) t ms for t = 90, which give t = 30 and 60 on the way. That is 14 hours of CPU
# for each metaheuristic; see --dry-run. For a look in a minute or two, and docs/benchmark-paper.md:
#   flowlab run benchmark --set time_limit.per_operation=0.00015 --set instances=2 --pdf
name: benchmark
objective: makespan
generator: taillard
instances: 5 # the runs on each
realizations: 1
time_limit: {per_operation: 0.045}
heuristics:
  - {name: neh, label: NEH}
  - {name: ig, label: IG}
  - {name: search, label: Search}
reference: best-known

report:
  title: Metaheuristics on Taillard's instances
  sequences: true
  headings: {error: ARPD (%)}
  tables:
    - {name: budgets, rows: [jobs, machines], columns: [heuristic], shares: [1/3, 2/3, 1], means: row}
    - {name: runs, rows: [jobs, machines], columns: [heuristic], values: [best, error, worst], means: row}
    - {name: ranking, type: ranking, values: [error ± ci, rank, relative_time]}
  figures:
    - {name: convergence, type: convergence}
    - {name: sizes, type: convergence, panels: [jobs], where: {jobs: [50, 100, 200], machines: 20}}
