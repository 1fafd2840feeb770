# D. C. Porumbel, J.-K. Hao and P. Kuntz, "A search space 'cartography' for guiding graph coloring
# heuristics", 2010. docs/porumbel2010.md has the details.
#
# A budget is the iterations that the paper's 50 hours gave on that graph.
name: porumbel2010
title: Porumbel, Hao and Kuntz (2010), search-space cartography
paper: porumbel2010
curves: false

algorithms:
  - {name: porumbel-tabucol, params: &main {aspiration: false, tenure_counts: vertices}}
  - {name: ts-div, params: {<<: *main, mean_quality: true}}
  - {name: ts-int, params: {<<: *main, launch_limit: 1e6}}
  - head
  - dsatur
  - vss
  - mor
  - mmt
  - {name: amacol, params: &effort {iterations_per_k: 250e6}}
  - {name: gh, params: *effort}
  - {name: dyn-partialcol, params: &long {rules: as-run, stall_limit: 2e9}}
  - {name: foo-partialcol, params: *long}
  - {name: dyn-tabucol, params: *long}
  - {name: foo-tabucol, params: *long}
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
      - {name: DSJC500.1, k: 12, iterations: 10.6e9, typical: 0.004, scales: {standard: {seeds: 5, effort: 0.03}}}
      - {name: DSJC500.5, k: 48, iterations: 10.6e9}
      - {name: DSJC500.9, k: 126, iterations: 11.8e9, typical: 0.04, params: &counting {census: true}}
      - {name: DSJC1000.1, k: 20, iterations: 12.2e9}
      - {name: DSJC1000.5, k: 87, iterations: 4.4e9}
      - {name: DSJC1000.9, k: 224, iterations: 3.4e9}
      - {name: flat300_28_0, k: 29, iterations: 7.4e9, typical: 0.4}
      - {name: flat1000_76_0, k: 86, iterations: 4.6e9}
      - {name: le450_25c, k: 25, iterations: 3.5e9, params: *counting}
      - {name: le450_25d, k: 25, iterations: 3.1e9}
      - {name: r1000.1c, k: 98, iterations: 3.4e9, typical: 0.014, scales: {standard: {seeds: 5, effort: 0.05}}}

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
      - {name: flat300_28_0, k: 30, iterations: 7.4e9, typical: 0.1, params: *counting, scales: {standard: {effort: 0.02}}}
      - name: DSJC1000.1  # the survey's first colouring, which tabu search alone is slow to find
        k: 20
        algorithms: head
        params: {it_max: 3000}
        iterations: 3e6
        scales: {quick: {seeds: 1, effort: 0.5}, standard: {}}

  - name: one-conflict  # it ends at its first such colouring, which a short tenure is quick to find
    algorithms: porumbel-tabucol
    params: {survey: 1, quality: 1, lead_in: 100e6, aspiration: true, tenure_counts: edges}
    seeds: 2
    iterations: 100e6
    compare: false
    scales: {quick: {seeds: 1, effort: 0.003}, standard: {}}
    instances: [{name: le450_25c, k: 25, typical: 0.6}]

  - name: legal-start  # a row of Table 2 needs a legal colouring that TS-Div seldom finds
    algorithms: ts-int
    start_from: &tried {experiment: ts-div, apart: 0.5, keep: 3}
    seeds: 6
    compare: false
    scales: &brief
      quick: {seeds: 2, effort: 0.00005}
      standard: {seeds: 3, effort: 0.002}
    instances: [{name: flat1000_76_0, k: 86, iterations: 2.3e9}]

  - name: ts-int  # every row but flat300_28_0's only tries three starts, twice each
    algorithms: ts-int
    start_from: *tried
    scales: *brief
    instances:
      - {name: DSJC1000.1, k: 20, iterations: 15.7e9, scales: &trials {paper: {seeds: 6}}}
      - {name: DSJC1000.5, k: 86, iterations: 1.64e9, scales: *trials, start_from: &failed {experiment: starts, apart: 0.5, keep: 3}}
      - {name: DSJC1000.9, k: 223, iterations: 0.29e9, scales: *trials, start_from: *failed}
      - {name: le450_25c, k: 25, iterations: 17e9, scales: *trials}
      - {name: le450_25d, k: 25, iterations: 12.9e9, scales: *trials}
      - name: flat300_28_0
        k: 28
        iterations: 7.4e9
        start_from: &best {experiment: starts, keep: 1}
        scales: {standard: {effort: 0.001}}
      - {name: flat1000_76_0, k: 85, iterations: 2.3e9, scales: *trials, start_from: {experiment: legal-start, apart: 0.5, keep: 3}}

  - name: best-start  # the paper prints the start that did best. These seeds had no part in choosing it
    algorithms: ts-int
    start_from: &chosen {experiment: ts-int, take: start, keep: 1}
    seeds: [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
    compare: false
    scales: {<<: *brief, paper: {seeds: 10}}
    instances:
      - {name: DSJC1000.1, k: 20, iterations: 15.7e9}
      - {name: DSJC1000.5, k: 86, iterations: 1.64e9, scales: {paper: {seeds: 20}}}  # ten gave no verdict
      - {name: DSJC1000.9, k: 223, iterations: 0.29e9}
      - {name: le450_25c, k: 25, iterations: 17e9}
      - {name: le450_25d, k: 25, iterations: 12.9e9}
      - {name: flat1000_76_0, k: 85, iterations: 2.3e9}

  - name: from-solution  # our solutions with 86 colours share one start, so there are no others to try
    algorithms: ts-int
    start_from: &solution {experiment: best-start, keep: 1}
    compare: false
    scales: *brief
    instances: [{name: DSJC1000.5, k: 85, iterations: 1.86e9}]

  - name: closer-start  # the paper's starts have fewer conflicts than our TS-Div reaches there
    algorithms: ts-int
    start_from: {experiment: ts-int}
    seeds: &fresh [11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
    compare: false
    scales: &paper-only {quick: {seeds: 0}, standard: {seeds: 0}}
    instances:
      - {name: DSJC1000.5, k: 86, iterations: 1.64e9, start_from: {experiment: ts-int, keep: 4}}  # those with two or fewer
      - {name: DSJC1000.9, k: 223, iterations: 0.29e9}

  - name: longer  # the iterations that 50 hours gave TS-Div there, which are twelve times TS-Int's
    algorithms: ts-int
    start_from: *chosen
    seeds: [11, 12, 13, 14, 15]
    compare: false
    scales: *paper-only
    instances: [{name: DSJC1000.9, k: 223, iterations: 3.4e9, typical: 0.4}]

  - name: survey
    algorithms: porumbel-tabucol
    params: {survey: 40000, lead_in: 2e9}
    seeds: 3
    iterations: 4e9
    scales:
      quick: {seeds: 1, effort: 0.0005, params: {every: 200, lead_in: 3e5}}
      standard: {effort: 0.01, params: {every: 40, lead_in: 2e7}}
    instances: &surveyed
      - {name: flat300_28_0, k: 30, params: {quality: 4}}
      - {name: DSJC250.5, k: 28, params: {quality: 3}}
      - {name: DSJC1000.1, k: 20, params: {quality: 4}, start_from: {experiment: starts}}
      - {name: le450_25c, k: 25, params: {quality: 1}, start_from: &near {experiment: one-conflict, keep: 1}}

  - &survey
    name: short-survey  # what a budget buys: measuring all 800 million pairs takes half an hour
    algorithms: porumbel-tabucol
    params: &short {survey: 40000, every: 40, lead_in: 2e7}
    seeds: 3
    iterations: 40e6
    compare: false
    scales: {quick: {seeds: 0}, standard: {}}
    instances: *surveyed

  - &control
    name: control  # plain tabu search on the other rows of Table 1, with the restarts of TS-Div
    algorithms: porumbel-tabucol
    params: {restart_every: 40e6}
    seeds: 5
    compare: false
    scales: *paper-only
    instances:
      - {name: DSJC500.1, k: 12, iterations: 10.6e9, typical: 0.01}
      - {name: DSJC500.5, k: 48, iterations: 10.6e9}
      - {name: DSJC500.9, k: 126, iterations: 11.8e9, typical: 0.04}
      - {name: DSJC1000.1, k: 20, iterations: 12.2e9}
      - {name: DSJC1000.5, k: 87, iterations: 4.4e9}
      - {name: DSJC1000.9, k: 224, iterations: 3.4e9}
      - {name: flat300_28_0, k: 29, iterations: 7.4e9}
      - {name: flat1000_76_0, k: 86, iterations: 4.6e9}
      - {name: le450_25c, k: 25, iterations: 3.5e9}
      - {name: le450_25d, k: 25, iterations: 3.1e9}
      - {name: r1000.1c, k: 98, iterations: 3.4e9, typical: 0.04}
  - <<: *control
    name: control-from-start
    params: {}
    start_from: *chosen
    instances: &rows-of-table2
      - {name: DSJC1000.1, k: 20, iterations: 15.7e9}
      - {name: DSJC1000.5, k: 86, iterations: 1.64e9}
      - {name: DSJC1000.5, k: 85, iterations: 1.86e9, start_from: *solution}
      - {name: DSJC1000.9, k: 223, iterations: 0.29e9}
      - {name: le450_25c, k: 25, iterations: 17e9}
      - {name: le450_25d, k: 25, iterations: 12.9e9}
      - {name: flat300_28_0, k: 28, iterations: 7.4e9, typical: 1e-7, start_from: *best}
      - {name: flat1000_76_0, k: 85, iterations: 2.3e9}

  - &literal
    name: literal
    algorithms: ts-div
    params: &edges {tenure_counts: edges}
    seeds: 5
    compare: false
    scales: *paper-only
    instances:
      - {name: DSJC250.5, k: 28, iterations: 10.6e9, typical: 0.001}
      - {name: DSJC500.1, k: 12, iterations: 10.6e9}
      - {name: DSJC500.5, k: 48, iterations: 10.6e9}
      - {name: DSJC500.9, k: 126, iterations: 11.8e9}
      - {name: DSJC1000.1, k: 20, iterations: 12.2e9}
      - {name: DSJC1000.5, k: 87, iterations: 4.4e9}
      - {name: DSJC1000.9, k: 224, iterations: 3.4e9}
      - {name: flat300_28_0, k: 29, iterations: 7.4e9}
      - {name: flat1000_76_0, k: 86, iterations: 4.6e9}
      - {name: le450_25c, k: 25, iterations: 3.5e9}
      - {name: le450_25d, k: 25, iterations: 3.1e9}
      - {name: r1000.1c, k: 98, iterations: 3.4e9}
  - {<<: *literal, name: literal-from-start, algorithms: ts-int, start_from: *chosen, instances: *rows-of-table2}

  - name: solutions
    algorithms: head
    seeds: 3
    iterations: 100e6
    compare: false
    scales: &small {quick: [{vertices_up_to: 250, seeds: 2, effort: 0.02}, {seeds: 0}], standard: {}}
    instances: &solved
      - {name: DSJC250.5, k: 28, typical: 0.01}
      - {name: DSJC500.5, k: 48, typical: 0.1}
      - {name: DSJC1000.5, k: 86, typical: 0.04}

  - &region
    name: region
    title: Section 6.3.2, from a solution with a quarter of its vertices recoloured
    algorithms: [ts-int, porumbel-tabucol]
    iterations: 10e6
    start_from: {experiment: solutions, recolour: 0.25}
    scales: *small
    instances: *solved

  - name: census
    algorithms: porumbel-tabucol
    params: {census: true}
    seeds: 5
    compare: false
    scales: {quick: [{vertices_up_to: 250, seeds: 2, effort: 0.01}, {seeds: 0}], standard: {effort: 0.1}}
    instances:
      - {name: DSJC250.5, k: 28, iterations: 100e6, typical: 0.04}
      - {name: DSJC500.5, k: 50, iterations: 100e6, typical: 0.03}
      - {name: DSJC500.9, k: 127, iterations: 100e6, typical: 0.1}
      - {name: flat300_28_0, k: 30, iterations: 300e6, typical: 0.7}
      - {name: le450_25c, k: 25, iterations: 300e6}

  - &census
    name: div-census  # at Table 1's k, on the random graphs that the paper solves within two hours
    algorithms: ts-div
    params: {census: true}
    seeds: 5
    compare: false
    scales: {quick: [{vertices_up_to: 250, seeds: 2, effort: 0.0002}, {seeds: 0}], standard: {effort: 0.01}}
    instances:
      - {name: DSJC250.5, k: 28, iterations: 10.6e9, typical: 0.0003}
      - {name: DSJC500.1, k: 12, iterations: 10.6e9, typical: 0.004}
      - {name: DSJC500.9, k: 126, iterations: 11.8e9, typical: 0.04}
      - {name: flat300_28_0, k: 30, iterations: 7.4e9, typical: 0.1}
      - {name: le450_25c, k: 25, iterations: 3.5e9}

  - &tree
    name: tree  # section 5's tree of colourings with one conflict
    algorithms: ts-int
    params: {quality: 1}
    seeds: 5
    iterations: 30e6
    start_from: *near
    compare: false
    scales: *paper-only
    instances: [{name: le450_25c, k: 25}]

  - name: quoted  # Table 3's amacol and gh. A descent ends when it has the printed colours
    seeds: 3
    iterations: 2e9
    compare: false
    scales: *paper-only
    instances:
      - {name: DSJC250.5, algorithms: amacol, params: {lower_bound: 28}, typical: 0.05}
      - {name: DSJC250.5, algorithms: gh, params: {lower_bound: 28}, typical: 0.05}
      - {name: DSJC500.1, algorithms: amacol, params: {lower_bound: 12}, typical: 0.05}
      - {name: DSJC500.5, algorithms: amacol, params: {lower_bound: 48}, typical: 0.05}
      - {name: DSJC500.5, algorithms: gh, params: {lower_bound: 48}, typical: 0.05}
      - {name: DSJC500.9, algorithms: amacol, params: {lower_bound: 126}, typical: 0.05}
      - {name: DSJC1000.1, algorithms: amacol, params: {lower_bound: 20}, typical: 0.05}
      - {name: DSJC1000.1, algorithms: gh, params: {lower_bound: 20}, typical: 0.05}
      - {name: DSJC1000.5, algorithms: amacol, params: {lower_bound: 84}, typical: 0.05}
      - {name: DSJC1000.5, algorithms: gh, params: {lower_bound: 83}, typical: 0.05}
      - {name: DSJC1000.9, algorithms: amacol, params: {lower_bound: 224}, typical: 0.05}
      - {name: DSJC1000.9, algorithms: gh, params: {lower_bound: 224}, typical: 0.05}
      - {name: le450_25c, algorithms: amacol, params: {lower_bound: 26}, typical: 0.05}
      - {name: le450_25c, algorithms: gh, params: {lower_bound: 26}, typical: 0.05}
      - {name: le450_25d, algorithms: amacol, params: {lower_bound: 26}, typical: 0.05}
      - {name: le450_25d, algorithms: gh, params: {lower_bound: 26}, typical: 0.05}
      - {name: flat300_28_0, algorithms: amacol, params: {lower_bound: 31}, typical: 0.05}
      - {name: flat300_28_0, algorithms: gh, params: {lower_bound: 31}, typical: 0.05}
      - {name: flat1000_76_0, algorithms: amacol, params: {lower_bound: 84}, typical: 0.05}
      - {name: flat1000_76_0, algorithms: gh, params: {lower_bound: 83}, typical: 0.05}

  - name: quoted-partialcol  # the search and the budget that reached k most often in that paper
    seeds: 5
    compare: false
    scales: *paper-only
    instances:
      - {name: DSJC500.1, k: 12, algorithms: dyn-tabucol, iterations: 666e6, typical: 0.013}
      - {name: DSJC500.5, k: 49, algorithms: dyn-tabucol, iterations: 1620e6, typical: 0.4}
      - {name: DSJC500.9, k: 126, algorithms: dyn-tabucol, iterations: 790e6, typical: 0.9}
      - {name: DSJC1000.1, k: 20, algorithms: dyn-tabucol, iterations: 435e6, typical: 0.86}
      - {name: DSJC1000.5, k: 88, algorithms: dyn-tabucol, iterations: 514e6, typical: 0.8}
      - {name: DSJC1000.9, k: 225, algorithms: dyn-tabucol, iterations: 170e6, typical: 0.8}
      - {name: le450_25c, k: 25, algorithms: dyn-partialcol, iterations: 5700e6, typical: 0.6}
      - {name: le450_25d, k: 25, algorithms: foo-partialcol, iterations: 4530e6, typical: 0.7}
      - {name: flat300_28_0, k: 28, algorithms: foo-partialcol, iterations: 339e6, typical: 0.67}
      - {name: flat1000_76_0, k: 87, algorithms: dyn-tabucol, iterations: 507e6, typical: 0.9}
      - {name: r1000.1c, k: 98, algorithms: foo-tabucol, iterations: 87.2e6, typical: 0.18}

  - name: reconstructed  # the budgets are ours, and docs/reconstructions.md says how we chose them
    seeds: 1
    compare: false
    scales: *paper-only
    instances:
      - {name: DSJC500.1, algorithms: vss, params: {lower_bound: 12}, iterations: 4000e6}
      - {name: DSJC500.5, algorithms: vss, params: {lower_bound: 48}, iterations: 3000e6}
      - {name: DSJC500.9, algorithms: vss, params: {lower_bound: 127}, iterations: 2000e6}
      - {name: DSJC1000.1, algorithms: vss, params: {lower_bound: 20}, iterations: 3500e6}
      - {name: DSJC1000.5, algorithms: vss, params: {lower_bound: 87}, iterations: 2200e6}
      - {name: DSJC1000.9, algorithms: vss, params: {lower_bound: 224}, iterations: 1700e6}
      - {name: le450_25c, algorithms: vss, params: {lower_bound: 26}, iterations: 3000e6}
      - {name: le450_25d, algorithms: vss, params: {lower_bound: 26}, iterations: 3000e6}
      - {name: flat300_28_0, algorithms: vss, k: 28, iterations: 3000e6}
      - {name: flat1000_76_0, algorithms: vss, params: {lower_bound: 86}, iterations: 2200e6}
      - {name: DSJC250.5, algorithms: mor, params: {lower_bound: 28}, iterations: 3000e6}
      - {name: DSJC500.1, algorithms: mor, params: {lower_bound: 12}, iterations: 4000e6}
      - {name: DSJC500.5, algorithms: mor, params: {lower_bound: 49}, iterations: 3500e6}
      - {name: DSJC500.9, algorithms: mor, params: {lower_bound: 126}, iterations: 2000e6}
      - {name: DSJC1000.1, algorithms: mor, params: {lower_bound: 21}, iterations: 3000e6}
      - {name: DSJC1000.5, algorithms: mor, params: {lower_bound: 88}, iterations: 2000e6}
      - {name: DSJC1000.9, algorithms: mor, params: {lower_bound: 226}, iterations: 1000e6}
      - {name: r1000.1c, algorithms: mor, params: {lower_bound: 98}, iterations: 700e6}
      - {name: flat300_28_0, algorithms: mor, params: {lower_bound: 31}, iterations: 3000e6}
      - {name: flat1000_76_0, algorithms: mor, params: {lower_bound: 89}, iterations: 2000e6}
      - {name: le450_25c, algorithms: mor, params: {lower_bound: 25}, iterations: 4000e6}
      - {name: le450_25d, algorithms: mor, params: {lower_bound: 25}, iterations: 4000e6}
      - {name: DSJC250.5, algorithms: mmt, params: {lower_bound: 28}, iterations: 2500e6}
      - {name: DSJC500.1, algorithms: mmt, params: {lower_bound: 12}, iterations: 2500e6}
      - {name: DSJC500.5, algorithms: mmt, params: {lower_bound: 48}, iterations: 2500e6}
      - {name: DSJC500.9, algorithms: mmt, params: {lower_bound: 127}, iterations: 2700e6}
      - {name: DSJC1000.1, algorithms: mmt, params: {lower_bound: 20}, iterations: 2000e6}
      - {name: DSJC1000.5, algorithms: mmt, params: {lower_bound: 83}, iterations: 1200e6}
      - {name: DSJC1000.9, algorithms: mmt, params: {lower_bound: 225}, iterations: 800e6}
      - {name: r1000.1c, algorithms: mmt, params: {lower_bound: 98}, iterations: 1000e6}
      - {name: flat300_28_0, algorithms: mmt, params: {lower_bound: 31}, iterations: 2500e6}
      - {name: flat1000_76_0, algorithms: mmt, params: {lower_bound: 82}, iterations: 1200e6}
      - {name: le450_25c, algorithms: mmt, params: {lower_bound: 25}, iterations: 3600e6}
      - {name: le450_25d, algorithms: mmt, params: {lower_bound: 25}, iterations: 2500e6}

  - name: dsatur  # the control for those
    algorithms: dsatur
    compare: false
    scales: {quick: {seeds: 0}, standard: {}}
    instances: [DSJC250.5, DSJC500.1, DSJC500.5, DSJC500.9, DSJC1000.1, DSJC1000.5, DSJC1000.9,
                le450_25c, le450_25d, flat300_28_0, flat1000_76_0, r1000.1c]

  # The runs of the other readings.
  - &other-survey {<<: *survey, name: literal-survey, params: {<<: [*short, *edges]}, scales: *paper-only}
  - {<<: *other-survey, name: no-aspiration-survey, params: {<<: [*short, *edges], tenure_rule: from-1}}
  - {<<: *other-survey, name: from-0-survey, params: {<<: [*short, *edges], aspiration: true, tenure_rule: from-0}}
  - {<<: *other-survey, name: aspiration-survey, params: {<<: [*short, *edges], aspiration: true}}
  - {<<: *control, name: no-restarts, params: {}}
  - {<<: *control, name: literal-control, params: {<<: *edges, restart_every: 40e6}}
  - {<<: *control, name: literal-control-from-start, params: *edges, start_from: *chosen, instances: *rows-of-table2}
  - <<: *region
    name: wandered
    title: Section 6.3.2, from where a tabu search is a quarter of the vertices from a solution
    start_from: {experiment: solutions, wander: 0.25}
    compare: false
    scales: *paper-only
  - {<<: *census, name: sphere-census, params: {census: true, census_unit: spheres}}
  - {<<: *census, name: literal-census, params: {<<: *edges, census: true}, scales: *paper-only}
  - {<<: *tree, name: tree-30, params: {quality: 1, launches: 30}}
  - {<<: *tree, name: tree-300, params: {quality: 1, launches: 300}}
  - {<<: *tree, name: literal-tree, params: {<<: *edges, quality: 1}}
  - {<<: *literal, name: boundary-wide, params: {distance_allowance: 3}, seeds: 3}
  - name: fixed-quality  # B_f is the rounded mean of our TS-Div's whole runs on that graph
    algorithms: ts-int
    start_from: *chosen
    seeds: *fresh
    compare: false
    scales: *paper-only
    instances:
      - {name: DSJC1000.5, k: 86, iterations: 1.64e9, params: {quality: 24}}
      - {name: DSJC1000.9, k: 223, iterations: 0.29e9, params: {quality: 11}}
      - {name: le450_25c, k: 25, iterations: 17e9, params: {quality: 6}}
      - {name: le450_25d, k: 25, iterations: 12.9e9, params: {quality: 6}}
      - {name: flat1000_76_0, k: 85, iterations: 2.3e9, params: {quality: 14}}

readings:
  - name: literal
    says: The tenure follows the conflicting edges, as section 2.2 prints it.
    experiments:
      short-survey: literal-survey
      ts-div: literal
      control: literal-control
      ts-int: literal-from-start
      best-start: literal-from-start
      from-solution: literal-from-start
      control-from-start: literal-control-from-start
      tree: literal-tree
      div-census: literal-census
    without: survey
    claims: [clusters, ts-div-beats-tabu, ts-int-beats-tabu, tree-degree, census-random, census-flat]
  - name: no-aspiration
    says: The tenure follows the edges, and its random part is 1 to 10.
    experiments: {short-survey: no-aspiration-survey}
    without: survey
    claims: [clusters]
  - name: from-0
    says: The tenure follows the edges, and a tabu move is allowed if it gives a new best.
    experiments: {short-survey: from-0-survey}
    without: survey
    claims: [clusters]
  - name: aspiration
    says: The tenure follows the edges, its random part is 1 to 10, and a tabu move is allowed if it gives a new best.
    experiments: {short-survey: aspiration-survey}
    without: survey
    claims: [clusters]
  - name: no-restarts
    says: Plain tabu search never restarts, although TS-Div does.
    experiments: {control: no-restarts}
    claims: [ts-div-beats-tabu]
  - name: wandered
    says: The start is where a tabu search has got to from the solution, and not a random recolouring of it.
    experiments: {region: wandered}
    claims: [quarter]
  - name: spheres
    says: The counts are of spheres, since TS-Div records one colouring for each.
    experiments: {div-census: sphere-census}
    claims: [census-random, census-leighton]
  - name: 30-launches
    says: “Enough” searches from a sphere are 30, and not 100.
    experiments: {tree: tree-30}
    claims: [tree-degree]
  - name: 300-launches
    says: “Enough” searches from a sphere are 300.
    experiments: {tree: tree-300}
    claims: [tree-degree]
  - name: fixed-quality
    says: TS-Int's B_f is the one that TS-Div usually sets, as section 5 says.
    experiments: {best-start: fixed-quality}
    without: ts-int
    claims: [dsjc1000-9]
  - name: wide
    says: Distances may take three times the work that we usually allow them.
    experiments: {ts-div: boundary-wide}
    claims: [boundary]
