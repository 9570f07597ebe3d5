# The true regret, against the optimum in hindsight.
#
# Each order is measured against the optimum for the times that came true. `exact` with its
# own label is the optimum for the midpoints, chosen beforehand like any heuristic's order.
name: regret
seed: 2010
generator: {name: uniform-bounds, jobs: 15, delta: [5, 20, 40]}
instances: 20
realizations: 16
heuristics: [SPTUL, greedy, search, {name: exact, label: optimum of midpoints}]
reference: {hindsight: exact}
