# Classic heuristics on Taillard's instances, against the best known values.
#
# The classic baselines on Taillard's first 30 instances. The error against the best known values is
# what the literature calls the average relative percentage deviation (ARPD).
# For the other criterion: --set objective=total-completion-time
#
# taillard-best.csv has the best known makespans (Taillard, 1993, and later work) and total
# completion times (Libralesso and others, 2022).
name: taillard
objective: makespan
generator: {name: taillard, instance: ta001-ta030}
realizations: 1 # the times are known; `spread: 0.2` on the generator would make them intervals
heuristics: [johnson, palmer, cds, neh, lr]
reference: {values: taillard-best.csv}

report:
  title: Classic heuristics on Taillard's instances
  headings: {error: ARPD (%)}
  tables:
    - name: arpd
      caption: Average relative percentage deviation from the best known values
      rows: [jobs, machines]
      columns: [heuristic]
      means: row
    - name: values
      caption: Objective values
      rows: [instance]
      columns: [heuristic]
      values: [objective]
      precision: 0
  figures:
    - {name: ranks, type: critical-difference}
    - {name: time, type: time}
