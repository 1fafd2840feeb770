# The hardest cells, at the papers' own budgets where they have one:
#     colourbench run --study benchmarks/headline.yaml
name: headline
title: A few hard graphs at full effort
algorithms: [{name: foo-partialcol, params: {rules: as-run}}, amacol, head]
boxplots: false
curves: false
experiments:
  - name: three-seeds
    seeds: 3
    instances:
      - {name: flat300_28_0, k: 28, algorithms: foo-partialcol, iterations: 339e6}
      - {name: DSJC500.5, k: 48, algorithms: head, iterations: 50e6, typical: 0.2}
      - {name: DSJC1000.5, k: 84, algorithms: amacol, params: {it_max: 64000}, iterations: 100.64e6}
  - name: one-seed
    seeds: 1
    algorithms: head
    instances:
      - {name: DSJC1000.5, k: 83, params: {it_max: 60000}, iterations: 400e6}
      - {name: DSJC1000.9, k: 223, params: {it_max: 30000}, iterations: 250e6}
      - {name: le450_25c, k: 25, params: {it_max: 220000}, iterations: 500e6}
