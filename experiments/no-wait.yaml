# Jobs that may not wait between machines.
name: no-wait
seed: 2010
objective: {name: total-completion-time, shop: no-wait}
generator: {name: uniform-bounds, jobs: 30, delta: 20, machines: [2, 4]}
instances: 20
realizations: 64
heuristics: [SPTUL, SPTAA, greedy, neh, search]
report:
  tables:
    - name: errors
      caption: Error (%) in total completion time when no job may wait
      columns: [machines]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
