# Kayid (2021), table 1: twenty steps of EM and of a direct climb, each from a random start below the truth.
# For table 2 add --censoring 0.2. The paper's other values of (alpha, beta, gamma), for --parameters, are
# (1.2, 0.2, 0.3), (1, 0.05, 0.7) and (0.8, 2, 0.3).
command: simulate
family: gpm
parameters: [alpha=0.7, beta=0.5, gamma=0.5]
sizes: [80, 100]
replicates: 500
methods: [mle, em]
start: below-truth
max-iterations: 20
output: out/study-kayid
format: csv
overwrite: true
