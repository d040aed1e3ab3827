# Achcar et al. (2017), section 6.1: remission times of 128 bladder cancer patients, under the paper's priors.
# The paper's table 10 does not follow from these priors; docs/bayes.md has the posterior that does.
command: bayes
input: ../data/bladder.csv
families: [gg, weibull, gamma, lognormal]
prior:
  - gg.phi=gamma(0.5665,1)
  - gg.mu=gamma(0.2629,1)
  - gg.alpha=gamma(1.4669,1)
  # The rival families get the paper's vague priors. meanlog may be negative, and stays weak.
  - shape=gamma(0.1,0.1)
  - scale=gamma(0.1,0.1)
  - rate=gamma(0.1,0.1)
  - sdlog=gamma(0.1,0.1)
draws: 20000
output: out/achcar-bladder
overwrite: true
