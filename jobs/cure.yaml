# Burn-in, in which only the defective units ever fail.
command: fit
input: ../data/simulated/burn-in.csv
families: [weibull, cure(weibull), cure(lognormal)]
quantities: [cdf(168), b10]
output: out/cure
overwrite: true
