# Andrade et al. (2017), table 1: maximum likelihood for the gamma generalized Pareto.
# The paper describes the maximum nearest the truth. Add --start search for the highest one.
command: simulate
family: ggp
parameters: [a=2, xi=0.5, sigma=1.5]
sizes: [100, 200, 300, 500, 800]
replicates: 10000
start: truth
output: out/study-andrade
format: csv
overwrite: true
