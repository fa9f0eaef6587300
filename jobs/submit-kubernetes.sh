#!/usr/bin/env bash
# Runs a command on Kubernetes. IMAGE is a Spark image with JDK 17 and the jar at /opt/lagwise/lagwise.jar.
#   MASTER=k8s://https://HOST:6443 IMAGE=NAME jobs/submit-kubernetes.sh run s3a://BUCKET/nightly.yaml --set ...
# spark-submit may exit with 0 although the driver failed: read the pod's status, or "created" in run.json.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/submit.sh"

LAGWISE_JAR=${LAGWISE_JAR:-local:///opt/lagwise/lagwise.jar}
submit --master "${MASTER:?set it to k8s://https://HOST:PORT}" --deploy-mode cluster \
  --conf "spark.kubernetes.container.image=${IMAGE:?set it to the image}" \
  --conf "spark.kubernetes.authenticate.driver.serviceAccountName=${SERVICE_ACCOUNT:-spark}" \
  --conf spark.kubernetes.driverEnv.LC_ALL=C.UTF-8 -- "$@"
