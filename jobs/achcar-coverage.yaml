# Achcar et al. (2017), tables 5 and 6: how often 95% credible intervals under empirical priors hold the truth.
# Empirical priors cover less often here than in the paper; docs/bayes.md has the figures. Compare with --prior weak.
#   The other population:  --parameters phi=0.4,mu=1.5,alpha=5
#   The other variances:   --prior 'empirical(variance=1)' and --prior 'empirical(variance=10)'
#   Tables 7 and 8:        --censoring 0.2 --censoring-scheme random
#   Table 4:               --prior 'phi=uniform(0,40),mu=uniform(0,40),alpha=uniform(0,40)'
command: simulate
family: gg
parameters: [phi=0.5, mu=0.5, alpha=3]
sizes: [50, 100, 200]
replicates: 1000
methods: [bayes]
prior: [empirical]
posterior-estimate: mean
output: out/achcar-coverage
overwrite: true
