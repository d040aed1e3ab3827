# Achcar et al. (2017), section 6.2: cycles to failure of 60 appliances, 5 of them censored, under the paper's priors.
command: bayes
input: ../data/appliances.csv
families: [gg, weibull, gamma, lognormal]
prior:
  - gg.phi=gamma(0.5090,1)
  - gg.mu=gamma(0.2746,1)
  - gg.alpha=gamma(1.7725,1)
  # The rival families get the paper's vague priors. meanlog may be negative, and stays weak.
  - shape=gamma(0.1,0.1)
  - scale=gamma(0.1,0.1)
  - rate=gamma(0.1,0.1)
  - sdlog=gamma(0.1,0.1)
draws: 20000
output: out/achcar-appliances
overwrite: true
