# The fit behind docs/forecasts.md. From the project's root: ./lifefit run jobs/forecast-fit.yaml
command: fit
input: ../data/appliances.csv
families: [standard, "mixture(weibull,weibull)"]
output: out/appliances
overwrite: true
