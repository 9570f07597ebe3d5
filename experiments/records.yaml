# Ten seconds of auto on Taillard's 60 largest instances, against the published tables.
#
# A negative error is a total completion time below the table's. The sequences go to sequences.csv;
# data/records.csv has those of one such run. It takes ten minutes of CPU.
name: records
objective: total-completion-time
generator: {name: taillard, instance: ta061-ta120}
realizations: 1
time_limit: 10
heuristics: [auto]
reference: best-known

report:
  title: Total completion time on Taillard's largest instances
  sequences: true
  tables:
    - {name: sizes, rows: [jobs, machines], columns: [heuristic], precision: 3, means: row}
