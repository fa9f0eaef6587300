#!/usr/bin/env bash
# Runs a command on a standalone cluster. The driver stays here, so its exit code is this script's.
#   MASTER=spark://HOST:7077 jobs/submit-standalone.sh run jobs/nightly.yaml --set DATA=hdfs:///in --set OUT=hdfs:///out
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/submit.sh"

submit --master "${MASTER:?set it to spark://HOST:PORT}" --deploy-mode client -- "$@"
