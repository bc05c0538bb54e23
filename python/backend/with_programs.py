"""A build backend: maturin's, with both programs added to the wheel as executables."""

import json
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import maturin

Settings = dict[str, Any] | None

# maturin looks for a folder named after the module.
WHEEL_DATA = Path("sigcert._native.data")


def _version(text: str, label: str) -> tuple[int, int] | None:
    found = re.search(rf"{label}(\d+)\.(\d+)", text)
    return (int(found[1]), int(found[2])) if found else None


def _require_rust() -> None:
    """maturin would otherwise download a toolchain unasked, or fail without saying why."""
    needed = _version(Path("Cargo.toml").read_text(), 'rust-version = "') or (0, 0)
    if shutil.which("cargo") is None:
        fault = "`cargo` is not on the PATH"
    else:
        asked = subprocess.run(["cargo", "--version"], capture_output=True, text=True, check=False)
        if (_version(asked.stdout, "cargo ") or (0, 0)) >= needed:
            return
        fault = f"`cargo --version` says: {(asked.stdout or asked.stderr).strip()}"
    sys.exit(
        f"error: building sigcert from source needs Rust {needed[0]}.{needed[1]} or later, but "
        f"{fault}\nInstall Rust from https://rustup.rs, or install a wheel, which needs no Rust."
    )


def _build_program(package: str) -> Path:
    command = ["cargo", "build", "--release", "--locked", "--bins", "--package", package]
    command.append("--message-format=json-render-diagnostics")
    built = subprocess.run(command, check=True, stdout=subprocess.PIPE)
    messages = map(json.loads, built.stdout.splitlines())
    return next(Path(each["executable"]) for each in messages if each.get("executable"))


@contextmanager
def _programs() -> Iterator[None]:
    _require_rust()
    scripts = WHEEL_DATA / "scripts"
    scripts.mkdir(parents=True, exist_ok=True)
    try:
        # One at a time, so that the checker gets no features from the producer's dependencies.
        for package in ("sigcert-checker", "sigcert"):
            shutil.copy(_build_program(package), scripts)
        yield
    finally:
        shutil.rmtree(WHEEL_DATA)


def _with_a_platform_tag(settings: Settings) -> Settings:
    """With no value, the flag has maturin choose the widest tag that the module meets."""
    arguments = list(maturin.get_maturin_pep517_args(settings))
    if not any(argument.startswith(("--compatibility", "--manylinux")) for argument in arguments):
        arguments.append("--compatibility")
    return {**(settings or {}), "maturin.build-args": arguments}


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    _require_rust()
    return []


get_requires_for_build_editable = get_requires_for_build_sdist = get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    settings = _with_a_platform_tag(config_settings)
    with _programs():
        return str(maturin.build_wheel(wheel_directory, settings, metadata_directory))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    with _programs():
        return str(maturin.build_editable(wheel_directory, config_settings, metadata_directory))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    _require_rust()
    return str(maturin.build_sdist(sdist_directory, config_settings))
