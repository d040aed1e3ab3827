# Andrade et al. (2017), tables 3 to 7: the gamma generalized Pareto and its two rivals, with the plain gp added.
# docs/validation.md sets the results beside those of the paper.
command: fit
input: ../data/papers/andrade.csv
group: data
families: [ggp, bgp, kgp, gp]
criterion: aic
format: csv
output: out/andrade
overwrite: true
