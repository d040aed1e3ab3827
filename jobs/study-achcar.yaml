# Achcar et al. (2017), table 2: the generalized gamma by the marginal posterior mode and by maximum likelihood.
# The paper draws 50,000 samples, and also has --parameters phi=0.4,mu=1.5,alpha=5.
#   Censored samples:  --censoring 0.2 --censoring-scheme random
#   Table 1:           --methods mle --start 'uniform(0,5)'
#   Tables 5 and 6:    --methods bayes --prior empirical --posterior-estimate mean --replicates 1000
command: simulate
family: gg
parameters: [phi=0.5, mu=0.5, alpha=3]
sizes: [50, 100, 200]
replicates: 10000
methods: [map, mle]
output: out/study-achcar
format: csv
overwrite: true
