# Better heuristics on the study's cases, against its best rule.
#
# The paper's 25 uniform cases, with its best rule as the reference: a negative error is a gain.
# For the certified gap to the optimum, which takes some minutes:
#   --set reference=lower-bound --set instances=10 --set realizations=4
name: beyond-the-paper
seed: 2010
generator:
  name: uniform-bounds
  jobs: [40, 60, 80, 100, 200]
  delta: [5, 10, 15, 20, 40]
instances: 40
realizations: 50
distributions: [uniform]
heuristics: [SPTUL, SPTAA, greedy, search]
reference: SPTUL

report:
  title: Beyond the eleven rules
  tables:
    - {name: ranking, type: ranking, values: [error ± ci, wins, time]}
    - name: gains
      where: {heuristic: [greedy, search]}
      rows: [delta, heuristic]
      columns: [jobs]
      means: both
  figures:
    - {name: sizes, x: jobs, caption: Error by number of jobs}
    - {name: time, type: time}
