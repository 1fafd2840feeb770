# D. C. Porumbel, J.-K. Hao and P. Kuntz, "A search space 'cartography' for guiding graph coloring
# heuristics", 2010. docs/porumbel2010.md has the details.
#
# A budget is the iterations that the paper's 50 hours gave on that graph.
name: porumbel2010
title: Porumbel, Hao and Kuntz (2010), search-space cartography
paper: porumbel2010
curves: false

algorithms: [porumbel-tabucol, ts-div, ts-int, head]
seeds: 10
boxplots: false
scales:
  quick: {seeds: 2, effort: 0.00005}
  standard: {seeds: 3, effort: 0.004}

experiments:
  - name: ts-div
    algorithms: ts-div
    instances:
      - &easy
        name: DSJC250.5
        k: 28
        iterations: 10.6e9
        typical: 0.0003
        scales: {quick: {seeds: 5, effort: 0.0002}, standard: {}}
      - {name: DSJC500.1, k: 12, iterations: 10.6e9, typical: 0.01, scales: {standard: {seeds: 5, effort: 0.03}}}
      - {name: DSJC500.5, k: 48, iterations: 10.6e9}
      - {name: DSJC500.9, k: 126, iterations: 11.8e9, typical: 0.04}
      - {name: DSJC1000.1, k: 20, iterations: 12.2e9}
      - {name: DSJC1000.5, k: 87, iterations: 4.4e9}
      - {name: DSJC1000.9, k: 224, iterations: 3.4e9}
      - {name: flat300_28_0, k: 29, iterations: 7.4e9, typical: 0.4}
      - {name: flat1000_76_0, k: 86, iterations: 4.6e9}
      - {name: le450_25c, k: 25, iterations: 3.5e9}
      - {name: le450_25d, k: 25, iterations: 3.1e9}
      - {name: r1000.1c, k: 98, iterations: 3.4e9, typical: 0.04, scales: {standard: {seeds: 5, effort: 0.05}}}

  - name: plain
    curves: true
    title: TS-Div against the search that it guides (not in the paper)
    algorithms: [porumbel-tabucol, ts-div]
    boxplots: true
    instances: [*easy]

  - name: starts  # those that Table 1's runs do not give
    algorithms: ts-div
    seeds: 5
    instances:
      - {name: DSJC1000.5, k: 86, iterations: 4.4e9}
      - {name: DSJC1000.9, k: 223, iterations: 3.4e9}
      - {name: flat300_28_0, k: 30, iterations: 7.4e9, typical: 0.01, scales: {standard: {effort: 0.02}}}
      - {name: DSJC1000.5, k: 86, algorithms: head, iterations: 4.4e9, typical: 0.001}
      - {name: flat1000_76_0, k: 86, algorithms: head, iterations: 4.6e9, typical: 0.001}
      - name: DSJC1000.1  # the survey's first colouring, which tabu search alone is slow to find
        k: 20
        algorithms: head
        params: {it_max: 3000}
        iterations: 3e6
        scales: {quick: {seeds: 1, effort: 0.5}, standard: {}}

  - name: ts-int
    algorithms: ts-int
    start_from: {experiment: ts-div, apart: 0.5, keep: 3}
    scales:
      quick: {seeds: 2, effort: 0.00005}
      standard: {seeds: 3, effort: 0.002}
    instances:
      - {name: DSJC1000.1, k: 20, iterations: 15.7e9}
      - {name: DSJC1000.5, k: 86, iterations: 1.64e9, start_from: &failed {experiment: starts, algorithm: ts-div, apart: 0.5, keep: 3}}
      - {name: DSJC1000.5, k: 85, iterations: 1.86e9, start_from: &legal {experiment: starts, algorithm: head, apart: 0.5}}
      - {name: DSJC1000.9, k: 223, iterations: 0.29e9, start_from: *failed}
      - {name: le450_25c, k: 25, iterations: 17e9}
      - {name: le450_25d, k: 25, iterations: 12.9e9}
      - name: flat300_28_0
        k: 28
        iterations: 7.4e9
        start_from: {experiment: starts, keep: 1}
        scales: {standard: {effort: 0.001}}
      - {name: flat1000_76_0, k: 85, iterations: 2.3e9, start_from: *legal, scales: {standard: {seeds: 5, effort: 0.02}}}

  - name: survey
    algorithms: porumbel-tabucol
    params: {survey: 40000, lead_in: 2e9}
    seeds: 3
    iterations: 4e9
    scales:
      quick: {seeds: 1, effort: 0.0005, params: {every: 200, lead_in: 3e5}}
      standard: {effort: 0.01, params: {every: 40, lead_in: 2e7}}
    instances:
      - {name: flat300_28_0, k: 30, params: {quality: 4}}
      - {name: DSJC250.5, k: 28, params: {quality: 3}}
      - {name: DSJC1000.1, k: 20, params: {quality: 4}, start_from: {experiment: starts}}
      - {name: le450_25c, k: 25, params: {quality: 1}}
