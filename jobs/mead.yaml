# Mead et al., tables 5 to 8: the modified generalized gamma and its six rivals.
# docs/validation.md sets the results beside those of the paper.
command: fit
input: ../data/papers/mead.csv
group: data
families: [mgg, mcmw, mcglfr, mcdagum, twl, bew, gew]
criterion: aic
format: csv
output: out/mead
overwrite: true
