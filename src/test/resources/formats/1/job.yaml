# A job file of format version 1, on simulated data. The folder "written" has its results as release 0.1.0 wrote them.
version: 1
data: [${DATA}]
out: results/fixture
no-report: true
conf: {spark.app.name: fixture}
y: flow
analyses:
  response: {command: irf, x: [rain], lags: 0..5, ar-order: 1}
