# The coverage table of docs/intervals.md. For its censored half add --censoring 0.7 and another --output.
command: simulate
family: weibull
parameters: [shape=1.5, scale=1000]
sizes: [10, 30, 100]
replicates: 4000
quantities: [b10]
intervals: [wald, profile, percentile, bca]
bootstrap-replicates: 999
output: out/coverage
format: csv
overwrite: true
