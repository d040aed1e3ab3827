# An accelerated life test, with results stated at the temperature of use.
command: fit
input: ../data/simulated/accelerated.csv
covariates: [arrhenius(celsius), supplier]
at: {celsius: 80}
families: [weibull, lognormal]
quantities: [b10]
output: out/covariates
overwrite: true
