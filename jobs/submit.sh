# What the submit-*.sh scripts share. They read:
#   SPARK_HOME      where spark-submit is, unless it is on the PATH
#   LAGWISE_JAR     the jar, unless it is the one of this checkout or archive
#   SUBMIT_OPTIONS  more options for spark-submit, split at blanks; they win over all others
home=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# submit SPARK_OPTION... -- COMMAND [ARGUMENT...]
submit() {
  local options=() own key value jar=$home/lagwise.jar
  local defaults=${SPARK_CONF_DIR:-${SPARK_HOME:-}/conf}/spark-defaults.conf
  [[ -f $jar ]] || jar=$home/target/lagwise.jar
  while read -r key value; do
    if [[ $key == spark.* ]] && ! grep -qs "^[[:space:]]*${key}[[:space:]=:]" "$defaults"; then
      options+=(--conf "$key=$value")
    fi
  done <"$home/conf/spark.conf"
  while [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  shift
  read -r -a own <<<"${SUBMIT_OPTIONS:-}"
  exec "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit" --name lagwise --class io.lagwise.cli.Main \
    "${options[@]}" ${own[@]+"${own[@]}"} "${LAGWISE_JAR:-$jar}" "$@"
}
