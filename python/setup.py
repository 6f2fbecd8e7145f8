"""Puts Tenkan's jar, Spark's and the samples into the package, so that it needs only a JDK."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CLONE = HERE.parent


def add_runtime(package: Path) -> None:
    runtime = package / "_runtime"
    shutil.rmtree(runtime, ignore_errors=True)
    # A source distribution has no clone around it, and brings what it was made with.
    if (HERE / "tenkan/_runtime").is_dir():
        shutil.copytree(HERE / "tenkan/_runtime", runtime)
        return
    subprocess.run([CLONE / "jobs/build-if-stale"], check=True)
    (runtime / "lib").mkdir(parents=True)
    for number, jar in enumerate((CLONE / "jobs/target/spark.classpath").read_text().split(os.pathsep)):
        # Two publishers may use one name, and the order matters.
        shutil.copy(jar, runtime / "lib" / f"{number:03}-{Path(jar).name}")
    for file in ["jobs/target/tenkan.jar", "THIRD-PARTY.md"]:
        shutil.copy(CLONE / file, runtime)
    for folder in ["conf", "data-samples"]:
        shutil.copytree(CLONE / folder, runtime / folder)


class Build(build_py):
    def run(self) -> None:
        super().run()
        add_runtime(Path(self.build_lib) / "tenkan")


class Source(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_runtime(Path(base_dir) / "tenkan")


setup(cmdclass={"build_py": Build, "sdist": Source})
