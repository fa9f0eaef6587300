"""A nightly lagwise run in Airflow, through the provider apache-airflow-providers-apache-spark."""

from datetime import datetime, timedelta

from airflow import DAG
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator

with DAG("lagwise_nightly", start_date=datetime(2026, 1, 1), schedule="30 2 * * *", catchup=False, max_active_runs=1):
    SparkSubmitOperator(
        task_id="responses",
        conn_id="spark_default",
        application="/opt/lagwise/lagwise.jar",
        java_class="io.lagwise.cli.Main",
        application_args=[
            "run", "hdfs:///jobs/nightly.yaml",
            "--set", "DATA=hdfs:///readings",
            "--set", "OUT=hdfs:///responses",
        ],
        # A second try is safe: it first clears or undoes what the failed one left.
        retries=1,
        retry_delay=timedelta(minutes=5),
    )  # fmt: skip
