# The gamma extended Frechet paper, table 1: that family and its three rivals on the Kiama Blowhole's eruptions.
# docs/validation.md sets the results beside those of the paper.
command: fit
input: ../data/kiama.csv
families: [gef, beta-frechet, weibull, exp-weibull]
criterion: aic
format: csv
output: out/gamma-extended-frechet
overwrite: true
