# A known Weibull shape, so that parts without a failure still get lower bounds.
command: fit
input: ../data/simulated/parts.csv
group: part
families: weibull
fix: {shape: 2}
quantities: [b10, survival(1000)]
output: out/zero-failures
overwrite: true
