# Machines that may not pause once they have started, beside the plain flowshop.
name: no-idle
seed: 2010
objective: {name: total-completion-time, shop: [flow, no-idle]}
generator: {name: uniform-bounds, jobs: 30, delta: 20}
instances: 20
realizations: 64
heuristics: [SPTUL, SPTAA, johnson, greedy, neh, search]
report:
  tables:
    - name: errors
      caption: Error (%) in total completion time with and without idle time
      columns: [shop]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
