"""Finds Java and the jar, and runs them. It imports only the standard library, since the build uses it too."""

from __future__ import annotations

import importlib.util
import json
import locale
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

MAIN = "io.lagwise.cli.Main"
BRIDGE = "io.lagwise.cli.Bridge"
_PACKAGE = Path(__file__).resolve().parent
_SECONDS_TO_CLEAN_UP = 5


class Ended(NamedTuple):
    """A process that has ended."""

    code: int
    out: str
    err: str

    def message(self) -> str:
        """What lagwise said went wrong; or all that was said, if it was Java that spoke."""
        lines = [line for line in self.err.splitlines() if not line.startswith("WARNING: Using incubator")]
        own = [line.removeprefix("lagwise: ") for line in lines if line.startswith("lagwise: ")]
        if "UnsupportedClassVersionError" in self.err:
            return f"{_java()} is too old. Install Java 17 or later, or set JAVA_HOME"
        return "\n".join(own or lines) or self.out.strip() or f"Java ended with code {self.code}"


def _shipped(name: str, folder_in_checkout: str) -> Path:
    places = [_PACKAGE / name, *(root / folder_in_checkout / name for root in _PACKAGE.parents[3:4])]
    for place in places:
        if place.is_file():
            return place
    raise FileNotFoundError(f"lagwise has no {name}. Install its wheel, or in a checkout run ./lagwise --version")


def jar() -> str:
    """The path of the jar, for `SparkSession.builder.config("spark.jars", lagwise.jar())`."""
    return str(_shipped("lagwise.jar", "target"))


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if found is None:
        where = f"in {home}, which JAVA_HOME names" if home else "on the PATH"
        raise FileNotFoundError(f"there is no java {where}. Install Java 17 or later, or set JAVA_HOME")
    return found


def _classpath() -> str:
    """With PySpark's libraries if it is installed, which read Parquet and run `engine="spark"`."""
    pyspark = importlib.util.find_spec("pyspark")
    libraries = [str(Path(pyspark.origin).parent / "jars" / "*")] if pyspark and pyspark.origin else []
    return os.pathsep.join(filter(None, [jar(), *libraries, os.environ.get("HADOOP_CONF_DIR")]))


def _options() -> list[str]:
    """Those of the launcher, which has the same variables."""
    memory = os.environ.get("LAGWISE_MEMORY")
    extra = os.environ.get("LAGWISE_JAVA_OPTIONS", "").split()
    others = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")]
    # Java refuses to start with two collectors.
    chosen = re.search(r"\+Use(Serial|G1|Z|Shenandoah)GC", " ".join(extra + others))
    return [
        f"@{_shipped('jvm.options', 'conf')}",
        "-XX:+DisplayVMOutputToStderr",
        "-Dlagwise.terminal=false",
        "-Dlagwise.temporary=true",
        f"-Xmx{memory}" if memory else "-XX:MaxRAMPercentage=60",
        *([] if chosen else ["-XX:+UseParallelGC"]),
        *extra,
    ]


def _environment(words: Sequence[str]) -> dict[str, str]:
    environment = dict(os.environ)
    # Under the C locale Java cannot read an accent in an argument.
    if sys.platform != "win32" and locale.nl_langinfo(locale.CODESET) in ("", "ANSI_X3.4-1968", "US-ASCII"):
        environment["LC_ALL"] = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
    # A master on another machine must be able to call back.
    if not any(re.match(r"--master=spark://(?!(127\.0\.0\.1|localhost):)", word) for word in words):
        environment.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    return environment


def run(main: str, words: Sequence[str]) -> Ended:
    """Runs a class of the jar, with no shell. Whatever ends the wait ends the process too."""
    with subprocess.Popen(
        [_java(), *_options(), "-cp", _classpath(), main, *words],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=_environment(words),
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            out, err = process.communicate()
        except BaseException:
            try:
                process.terminate()
                process.wait(_SECONDS_TO_CLEAN_UP)
            except subprocess.TimeoutExpired:
                pass
            finally:
                process.kill()
                process.wait()
            raise
    return Ended(process.returncode, out, err)


def declaration() -> Any:
    """The commands and their options, as the jar declares them."""
    ended = run(BRIDGE, ["declare"])
    if ended.code != 0:
        raise RuntimeError(f"{jar()} does not give its options: {ended.message()}")
    return json.loads(ended.out)
