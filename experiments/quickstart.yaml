# A small experiment to copy.
#
# `man flowlab-experiment` has every key, and `flowlab list NAME` the parameters of a component.
name: quickstart           # the results go to results/quickstart
seed: 1                    # the same seed gives the same digits

generator:                 # makes the bounds
  name: uniform-bounds
  jobs: 50
  delta: [5, 20, 40]       # a list is a sweep: here, three cases
instances: 30              # for each case
realizations: 20           # of the times, for each instance
distributions: [uniform]   # of the times within their bounds

heuristics:
  - SPTUL                  # a name,
  - SPTAA
  - name: weighted-spt     # or a name with parameters; a sweep gives a heuristic for each value
    u1: [2, 4]
  - {name: random, label: chance}

# Errors are percentages above the best of these heuristics. Without a `report` section you get a
# ranking, a table and a figure.
