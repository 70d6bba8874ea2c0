"""Puts the engine into the wheel, with a .NET runtime of its own. FAIRBANDITS_RUNTIME names another platform."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# .NET's name for each platform, and the wheel's.
PLATFORMS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "linux-musl-x64": "musllinux_1_2_x86_64",
    "linux-musl-arm64": "musllinux_1_2_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


class EngineHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        runtime = os.environ.get("FAIRBANDITS_RUNTIME") or this_runtime()
        if runtime not in PLATFORMS:
            sys.exit(f'There is no wheel for "{runtime}". Set FAIRBANDITS_RUNTIME to one of {", ".join(PLATFORMS)}.')
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            publish(Path(self.root), runtime, Path(self.root, "fairbandits", "engine"))
            return
        publish(Path(self.root), runtime, Path(self.scratch.name))
        build_data["force_include"][self.scratch.name] = "fairbandits/engine"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{PLATFORMS[runtime]}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def this_runtime() -> str:
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    if system == "linux" and platform.libc_ver()[0] != "glibc":
        system = "linux-musl"
    machine = platform.machine().lower()
    return f"{system}-{ {'x86_64': 'x64', 'amd64': 'x64', 'aarch64': 'arm64'}.get(machine, machine) }"


def publish(package: Path, runtime: str, folder: Path) -> None:
    dotnet = shutil.which("dotnet") or sys.exit("Building the wheel needs the .NET 10 SDK. Installing one does not.")
    project = package.parents[1] / "host" / "FairBandits.Cli"
    settings = ["-c", "Release", f"-p:StandaloneRuntime={runtime}", "--disable-build-servers", "-v", "quiet"]
    if subprocess.run([dotnet, "publish", project, "-o", folder, *settings], cwd=project, check=False).returncode:
        sys.exit("The engine could not be built. The messages above say why.")
