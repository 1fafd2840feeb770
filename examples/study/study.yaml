name: mine
title: My solvers against two baselines
instances:
  - graphs/exams.csv
  - graphs/masts.mtx
  - {name: graphs/queens.col, best_known: 9}
algorithms:
  - {label: my greedy, command: "./greedy {graph} {seed} {time_limit} {output}"}
  - {label: my iterated, function: "iterated.py:colour"}
  - dsatur
  - dyn-tabucol
seeds: 6
time_limits: 0.2
