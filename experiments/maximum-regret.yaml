# The eleven rules, greedy and auto by their maximum regret, which their paper did not ask.
#
# For total completion time on two machines the regret is a lower estimate. It takes a minute
# of CPU. See docs/robust.md.
name: maximum-regret
generator: {name: uniform-bounds, jobs: [10, 20, 40], delta: [10, 40]}
instances: 15
objective: {name: maximum-regret, criterion: total-completion-time}
heuristics: [SPTL1, SPTU1, SPTA1, SPTL2, SPTU2, SPTA2, SPTLL, SPTUU, SPTLU, SPTUL, SPTAA, greedy, auto]
second:
  objective: total-completion-time
  heuristics: [{name: auto, label: mean-optimal}]
measure: percent # no regret is 0 here

report:
  title: Maximum regret in the two-machine flowshop
  tables:
    - {name: ranking, type: ranking, values: [error ± ci, objective, rank]}
    - {name: regrets, columns: [delta, jobs], values: [objective]}
    - {name: price, columns: [scored_by], values: [error ± ci]}
  figures:
    - {name: sizes, x: jobs, panels: [delta], where: {heuristic: [SPTUL, SPTAA, greedy, mean-optimal, auto]}}
