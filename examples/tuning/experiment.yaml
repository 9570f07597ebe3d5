# What irace and Optuna tune: the weights of a sorting rule, by its error against SPTUL.
#
# Seed 1 is for tuning. Report on another, as both examples do.
seed: 1
generator: {name: uniform-bounds, jobs: [40, 100], delta: [10, 40]}
heuristics: [SPTUL, weighted-spt]
reference: SPTUL
