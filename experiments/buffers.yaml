# Room for only so many jobs between the machines; 0 is blocking.
name: buffers
seed: 2010
objective: {name: total-completion-time, buffer: [0, 1, unlimited]}
generator: {name: uniform-bounds, jobs: 30, delta: 20}
instances: 20
realizations: 64
heuristics: [SPTUL, SPTAA, greedy, neh, search]
report:
  tables:
    - name: errors
      caption: Error (%) in total completion time, by the size of the buffer
      columns: [buffer]
      values: [error ± ci]
  figures:
    - {name: spread, type: box}
