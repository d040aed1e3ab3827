# Failures in the next 500 cycles. From the project's root, after forecast-fit.yaml: ./lifefit run jobs/forecast.yaml
command: predict
input: ../out/appliances
units: ../data/examples/appliances-in-service.csv
horizon: 0.5
quantities: [b10, survival(0.5)]
format: csv
output: out/forecast
overwrite: true
