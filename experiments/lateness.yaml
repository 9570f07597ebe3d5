# Maximum lateness on two machines, from loose due dates to tight ones.
name: lateness
seed: 2010
objective: maximum-lateness
generator: {name: uniform-bounds, jobs: 30, delta: 20, tardiness: [0.2, 0.4, 0.6]}
instances: 20
realizations: 64
heuristics: [SPTUL, johnson, edd, mdd, neh, search]
measure: absolute # the best value can be zero or negative
report:
  tables:
    - name: errors
      caption: Maximum lateness above the best, by tardiness factor
      columns: [tardiness]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
