# Wrote the folder version-1, which every later lifefit must still open. It is never written again once a version with
# that format is released. From the project's root:
#   ./lifefit run src/test/resources/runs/version-1.yaml
#   rm -f src/test/resources/runs/version-1/spark.log
#   sed -i "s|$PWD/||" src/test/resources/runs/version-1/run.json
command: fit
input: ../../../../data/papers/mead.csv
group: data
families: [exponential, weibull]
quantities: [b10]
format: csv
output: src/test/resources/runs/version-1
overwrite: true
