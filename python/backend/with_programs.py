"""A build backend: maturin's, with both programs added to the wheel as executables."""

import json
import shutil
import subprocess
from pathlib import Path
from typing import Any

import maturin
from maturin import build_editable, build_sdist, get_requires_for_build_wheel

__all__ = ["build_editable", "build_sdist", "build_wheel", "get_requires_for_build_wheel"]

# maturin looks for a folder named after the module.
WHEEL_DATA = Path("sigcert._native.data")


def build_program(package: str) -> Path:
    command = ["cargo", "build", "--release", "--locked", "--bins", "--package", package]
    command.append("--message-format=json-render-diagnostics")
    built = subprocess.run(command, check=True, stdout=subprocess.PIPE)
    messages = map(json.loads, built.stdout.splitlines())
    return next(Path(each["executable"]) for each in messages if each.get("executable"))


def build_wheel(
    wheel_directory: str,
    config_settings: dict[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    scripts = WHEEL_DATA / "scripts"
    scripts.mkdir(parents=True, exist_ok=True)
    try:
        # One at a time, so that the checker gets no features from the producer's dependencies.
        for package in ("sigcert-checker", "sigcert"):
            shutil.copy(build_program(package), scripts)
        return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))
    finally:
        shutil.rmtree(WHEEL_DATA)
