# Kayid (2021), table 5: the generalized Pareto mixture and its two rivals, with its limit lomax added.
# docs/validation.md sets the results beside those of the paper.
command: fit
input: ../data/papers/kayid.csv
group: data
families: [gpm, gumbel-lomax, weibull-pareto, lomax]
fix: gumbel-lomax.lambda=1
criterion: aic
format: csv
output: out/kayid
overwrite: true
