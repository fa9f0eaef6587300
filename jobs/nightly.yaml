# A job for a scheduler, which gives DATA and OUT by --set or in the environment:
#   ./lagwise run jobs/nightly.yaml --set DATA=notebooks-data/catchments.csv --set OUT=results/nightly
version: 1
data: ${DATA}
out: ${OUT}
format: parquet
x: [rain]
y: flow
lags: 0..48
analyses:
  response:
    command: irf
  by-intensity:
    command: irf
    input-knots: [p50, p90]
