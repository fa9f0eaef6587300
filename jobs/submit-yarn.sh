#!/usr/bin/env bash
# Runs a command on YARN, with the driver in the cluster. It needs HADOOP_CONF_DIR, and JDK 17 on every node.
#   jobs/submit-yarn.sh run hdfs:///jobs/nightly.yaml --set DATA=hdfs:///in --set OUT=hdfs:///out
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/submit.sh"

submit --master yarn --deploy-mode cluster --conf spark.yarn.appMasterEnv.LC_ALL=C.UTF-8 -- "$@"
