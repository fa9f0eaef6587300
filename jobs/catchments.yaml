# Three looks at the simulated catchments, on one reading of the file:
#   ./lagwise run jobs/catchments.yaml
version: 1
data: [notebooks-data/catchments.csv]
out: results/catchments
analyses:
  overview: {command: inspect}
  response: {command: irf, x: [rain], y: flow, lags: 0..48}
  smallest: {command: arx, x: [rain], y: flow, lags: 0..12}
