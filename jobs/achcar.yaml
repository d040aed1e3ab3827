# Achcar et al. (2017), tables 11 and 14: the generalized gamma and the three families in it.
# docs/validation.md sets the results beside those of the paper.
command: fit
input: ../data/papers/achcar.csv
group: data
families: [gg, weibull, gamma, lognormal]
criterion: aic
format: csv
output: out/achcar
overwrite: true
