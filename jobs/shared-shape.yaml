# Twelve parts with few failures each, and one Weibull shape for all of them.
command: fit
input: ../data/simulated/parts.csv
group: part
families: weibull
share: shape
quantities: [b10]
output: out/shared-shape
overwrite: true
