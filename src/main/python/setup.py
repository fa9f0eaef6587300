"""Puts the jar into the package, with functions written from the options that it declares."""

import runpy
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
JAR = ROOT / "target" / "lagwise.jar"


def stale() -> bool:
    """As the launcher decides it."""
    if not JAR.exists() or (ROOT / "target" / "building").exists():
        return True
    sources = [ROOT / "pom.xml", *ROOT.glob("src/main/java/**/*"), *ROOT.glob("src/main/resources/**/*")]
    return max(source.stat().st_mtime for source in sources) > JAR.stat().st_mtime


class BuildWithJar(build_py):  # type: ignore[misc]
    def run(self) -> None:
        if stale():
            maven = shutil.which("mvn")
            if maven is None:
                raise SystemExit("lagwise: there is no mvn. Install JDK 17 and Maven 3.8, or install a built wheel")
            subprocess.run(
                [maven, "-B", "-q", "-Dmaven.test.skip", "-Dlagwise.jarOnly", "package"], cwd=ROOT, check=True
            )
        super().run()
        if not self.editable_mode:
            package = Path(self.build_lib) / "lagwise"
            for file in (JAR, ROOT / "conf" / "jvm.options", ROOT / "LICENSE"):
                shutil.copyfile(file, package / file.name)
            # By path, since the package itself needs pandas, which a build does not have.
            declaration = runpy.run_path(str(HERE / "lagwise" / "_java.py"))["declaration"]()
            source = runpy.run_path(str(HERE / "lagwise" / "_signatures.py"))["source"](declaration)
            (package / "commands.py").write_text(source, encoding="utf-8")


with tempfile.TemporaryDirectory() as scratch:
    setup(
        version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
        cmdclass={"build_py": BuildWithJar},
        options={"build": {"build_base": scratch}},
    )
