# Total tardiness on a single machine.
name: one-machine
seed: 2010
objective: total-tardiness
generator: {name: uniform-bounds, jobs: 30, delta: 20, machines: 1, tardiness: [0.4, 0.6]}
instances: 20
realizations: 64
heuristics: [SPTAA, edd, mdd, neh, search]
measure: absolute # the best value can be zero or negative
report:
  tables:
    - name: errors
      caption: Total tardiness above the best on one machine
      columns: [tardiness]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
