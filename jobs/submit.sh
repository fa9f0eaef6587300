# What the submit-*.sh scripts share. They read:
#   SPARK_HOME      where spark-submit is, unless it is on the PATH
#   LAGWISE_JAR     the jar, unless it is the one of this checkout or archive
#   SUBMIT_OPTIONS  more options for spark-submit, split at blanks; they win over all others
home=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# The file that spark-submit will read its defaults from, given its options. It fails if there is no telling.
site_defaults() {
  local spark=${SPARK_HOME:-} link
  while (($#)); do
    case $1 in
      --properties-file) echo "${2:-}" && return ;;
      --properties-file=*) echo "${1#*=}" && return ;;
    esac
    shift
  done
  if [[ -z $spark${SPARK_CONF_DIR:-} ]]; then
    spark=$(command -v spark-submit) || return
    while link=$(readlink "$spark"); do
      [[ $link == /* ]] && spark=$link || spark=$(dirname "$spark")/$link
    done
    spark=$(dirname "$spark")/..
    # A distribution's wrapper lies elsewhere, and names Spark's folders itself.
    [[ -d $spark/conf || -d $spark/jars ]] || return
  fi
  echo "${SPARK_CONF_DIR:-$spark/conf}/spark-defaults.conf"
}

# submit SPARK_OPTION... -- COMMAND [ARGUMENT...]
submit() {
  local options=() own defaults key value jar=$home/lagwise.jar
  [[ -f $jar ]] || jar=$home/target/lagwise.jar
  read -r -a own <<<"${SUBMIT_OPTIONS:-}"
  if defaults=$(site_defaults ${own[@]+"${own[@]}"}); then
    while read -r key value; do
      if [[ $key == spark.* ]] && ! grep -qs "^[[:space:]]*${key}[[:space:]=:]" "$defaults"; then
        options+=(--conf "$key=$value")
      fi
    done <"$home/conf/spark.conf"
  else
    echo "lagwise: conf/spark.conf is not passed, since it might override your spark-defaults.conf. Set SPARK_HOME or SPARK_CONF_DIR" >&2
  fi
  while [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  shift
  exec "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit" --name lagwise --class io.lagwise.cli.Main \
    "${options[@]}" ${own[@]+"${own[@]}"} "${LAGWISE_JAR:-$jar}" "$@"
}
