# Identical parallel machines: the next job of the sequence goes to the first that is free.
name: parallel
seed: 2010
objective: {name: makespan, parallel: [2, 4, 8]}
generator: {name: uniform-bounds, jobs: 30, delta: 20, machines: 1}
instances: 20
realizations: 64
heuristics: [SPTAA, lpt, neh, search]
report:
  tables:
    - name: errors
      caption: Error (%) in makespan, by the number of machines
      columns: [parallel]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
