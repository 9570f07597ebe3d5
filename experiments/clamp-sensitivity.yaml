# How the study's winner depends on the clamping of lower bounds.
#
# SPTUL's win in the paper's study rests on a detail that the paper leaves out. L = U - d can be
# negative; clamping it at 1 narrows the intervals of the short jobs. Draw U high enough that nothing
# is clamped, and SPTUL goes from first of the five to last.
name: clamp-sensitivity
seed: 2010
generator:
  name: uniform-bounds
  policy: [clamp, shift]
  jobs: [40, 60, 80, 100, 200]
  delta: [5, 10, 15, 20, 40]
instances: 100
realizations: 32
distributions: [uniform, normal, negative-exponential, positive-exponential]
heuristics: [SPTLL, SPTUU, SPTLU, SPTUL, SPTAA]

report:
  title: How the ranking depends on the treatment of small lower bounds
  tables:
    - name: policies
      caption: Mean error (%) with lower bounds clamped at 1, and with upper bounds shifted up
      rows: [heuristic]
      columns: [policy]
      values: [error ± ci]
  figures:
    - {name: widths, caption: Mean error by the width of the intervals, x: delta, panels: [policy]}
