# The study of Aydilek and Allahverdi (2010): eleven rules, four distributions.
#
# The study of H. Aydilek and A. Allahverdi, "Two-machine flowshop scheduling problem with bounded
# processing times to minimize total completion time", 2010, doi:10.1016/j.camwa.2009.10.025.
# docs/reproduction.md sets these results beside the published ones.
name: aydilek2010
seed: 2010
objective: total-completion-time
generator:
  name: uniform-bounds
  jobs: [40, 60, 80, 100, 200]
  delta: [5, 10, 15, 20, 40]
instances: 40
realizations: 50
distributions: [uniform, normal, negative-exponential, positive-exponential]
heuristics: [SPTL1, SPTU1, SPTA1, SPTL2, SPTU2, SPTA2, SPTLL, SPTUU, SPTLU, SPTUL, SPTAA]
reference: best

define:
  - &five [SPTLL, SPTUU, SPTLU, SPTUL, SPTAA]
  - &table5 {rows: [delta, heuristic], columns: [jobs], values: [error, std], page_rows: 55}
  - &figure {x: delta, panels: [jobs]}

report:
  title: Eleven rules for the two-machine flowshop with bounded processing times
  tables:
    - name: ranking
      type: ranking
      caption: The eleven rules over all 100 cases
    - name: pairwise
      type: pairwise
      caption: The eleven rules, pair by pair
      page_rows: 55
    - <<: *table5
      name: table5
      caption: Results under the uniform distribution
      where: {distribution: uniform}
    - <<: *table5
      name: table5-normal
      caption: Results under the normal distribution
      where: {distribution: normal}
    - <<: *table5
      name: table5-negative-exponential
      caption: Results under the negative exponential distribution
      where: {distribution: negative-exponential}
    - <<: *table5
      name: table5-positive-exponential
      caption: Results under the positive exponential distribution
      where: {distribution: positive-exponential}
  figures:
    - <<: *figure
      name: figure1
      caption: Error of the five two-machine rules under the uniform distribution
      where: {distribution: uniform, heuristic: *five}
    - <<: *figure
      name: figure2
      caption: Error of the five two-machine rules under the normal distribution
      where: {distribution: normal, heuristic: *five}
    - <<: *figure
      name: figure3
      caption: Error of the five two-machine rules under the negative exponential distribution
      where: {distribution: negative-exponential, heuristic: *five}
    - <<: *figure
      name: figure4
      caption: Error of the five two-machine rules under the positive exponential distribution
      where: {distribution: positive-exponential, heuristic: *five}
    - {name: spread, type: box, caption: Spread of the error over all instances}
    - name: profiles
      type: profile
      caption: Performance profiles of the five two-machine rules
      where: {heuristic: *five}
    - {name: ranks, type: critical-difference, caption: The eleven rules by rank}
