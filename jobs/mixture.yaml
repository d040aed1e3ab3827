# Early failures and wear-out in one population.
command: fit
input: ../data/simulated/two-modes.csv
families: [weibull, "mixture(weibull,weibull)"]
quantities: [b10]
output: out/mixture
overwrite: true
