# Separate setup times, themselves bounded and random, from a quarter of the work to all of it.
name: setups
seed: 2010
objective: total-completion-time
generator: {name: uniform-bounds, jobs: 30, delta: 20, setup: [0.25, 1]}
instances: 20
realizations: 64
heuristics: [SPTUL, SPTAA, greedy, neh, search]
report:
  tables:
    - name: errors
      caption: Error (%) in total completion time, by the size of the setups
      columns: [setup]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
