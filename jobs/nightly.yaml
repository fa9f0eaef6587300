# Each night: hold one day against the models of refit.yaml, and fill the gaps. It exits with 3 if there is an event.
# The scheduler names the day, so that a feed that stops altogether is an event, and any night can be run again.
#   ./lagwise run jobs/nightly.yaml --set DATA=notebooks-data/catchments.csv --set MODELS=results/models \
#       --set DAY=2020-06-01 --set OUT=results/nightly
version: 1
data: ${DATA}
out: ${OUT}
model: ${MODELS}/fit
format: parquet
to: ${DAY}
analyses:
  watch:
    command: watch
    from: -1d
    fail-on-event: true
  fill:
    command: predict
    # A gap is filled better once the values after it are in, so the last week is done again.
    from: -7d
