# Total weighted tardiness on two machines. Try also --set objective=tardy-jobs.
name: tardiness
seed: 2010
objective: total-weighted-tardiness
generator: {name: uniform-bounds, jobs: 30, delta: 20, tardiness: [0.2, 0.6], weights: 10}
instances: 20
realizations: 64
heuristics: [wspt, edd, mdd, neh, search]
measure: absolute # the best value can be zero or negative
report:
  tables:
    - name: errors
      caption: Weighted tardiness above the best, by tardiness factor
      columns: [tardiness]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
