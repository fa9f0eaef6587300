"""lagwise in Airflow, through apache-airflow-providers-apache-spark: fit each quarter, watch each night."""

from datetime import datetime, timedelta
from pathlib import Path

from airflow import DAG
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.timetables.interval import CronDataIntervalTimetable

HOME = Path("/opt/lagwise")
START = datetime(2026, 1, 1)
SHARED = ["--set", "DATA=hdfs:///readings", "--set", "MODELS=hdfs:///lagwise/models"]


def spark_settings() -> dict[str, str]:
    """Those of conf/spark.conf. They win over spark-defaults.conf, so take out any that your cluster sets."""
    lines = (HOME / "conf" / "spark.conf").read_text(encoding="utf-8").splitlines()
    return dict(line.strip().split(maxsplit=1) for line in lines if line.startswith("spark."))


def job(name: str, variables: list[str], retries: int) -> SparkSubmitOperator:
    """Runs a copy of jobs/NAME.yaml that the driver can reach wherever it is."""
    return SparkSubmitOperator(
        task_id=name,
        conn_id="spark_default",
        application=str(HOME / "lagwise.jar"),
        java_class="io.lagwise.cli.Main",
        conf=spark_settings(),
        application_args=["run", f"hdfs:///lagwise/jobs/{name}.yaml", *SHARED, *variables],
        retries=retries,
        retry_delay=timedelta(minutes=5),
    )


# Trigger this once by hand before the first night. A second try is safe: it first undoes what the failed one left.
with DAG("lagwise_refit", start_date=START, schedule="0 12 1 1,4,7,10 *", catchup=False, max_active_runs=1):
    job("refit", [], retries=1)

# With this timetable, ds is the day before the one on which the run starts.
NIGHTS = CronDataIntervalTimetable("30 2 * * *", timezone="UTC")

with DAG("lagwise_nightly", start_date=START, schedule=NIGHTS, catchup=False, max_active_runs=1):
    # An event fails the task, after the results are published. A retry would only find it again.
    job("nightly", ["--set", "DAY={{ ds }}", "--set", "OUT=hdfs:///lagwise/nights/{{ ds }}"], retries=0)
