# The eight published data sets, as eight groups: ./lifefit run jobs/quickstart.yaml
command: fit
input: ../data/published.csv
group: data
families: [standard, gengamma]
quantities: [b10]
report: true
output: out/quickstart
overwrite: true
