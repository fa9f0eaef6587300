# Now and then: fit each station's model to the last ten years. nightly.yaml applies them.
# A fault that is still in the data becomes part of what is usual, so deal with the alerts first.
#   ./lagwise run jobs/refit.yaml --set DATA=notebooks-data/catchments.csv --set MODELS=results/models
version: 1
data: ${DATA}
out: ${MODELS}
format: parquet
from: -3653d
analyses:
  fit:
    command: fit
    x: [rain]
    y: flow
