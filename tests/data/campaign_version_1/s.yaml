name: s
instances: [queen8_8]
algorithms: [dsatur, dyn-partialcol, {name: head, params: {it_max: 500}}, {name: kempe, params: {scheme: ils}}]
boxplots: false
curves: false
k: 8
seeds: 2
experiments:
  - {name: short, iterations: 2000}
  - {name: long, algorithms: [head], iterations: 6e6, seeds: 1}
