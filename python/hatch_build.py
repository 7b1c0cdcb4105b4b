"""Builds the C library and the command with the .NET SDK, and puts both into the wheel."""
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "libgnssyaw" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
PROGRAM = "gnssyaw.exe" if sys.platform == "win32" else "gnssyaw"


class NativeBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.built = Path(tempfile.mkdtemp(prefix="gnssyaw-build-"))
        self.publish("GnssYaw.Native")
        self.publish("GnssYaw.Cli")
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["force_include"][str(self.built / PROGRAM)] = f"gnssyaw-{self.metadata.version}.data/scripts/{PROGRAM}"
        if version == "editable":
            shutil.copy(self.built / LIBRARY, Path(self.root, "python", "gnssyaw"))
        else:
            build_data["force_include"][str(self.built / LIBRARY)] = f"gnssyaw/{LIBRARY}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.built)

    def publish(self, project: str) -> None:
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            sys.exit("Building gnssyaw needs the .NET 10 SDK, and 'dotnet' is not on the PATH. Install it, or use a built wheel.")

        # A build server would outlive pip and keep its pipes open.
        options = ["-c", "Release", "-o", str(self.built), "-v", "quiet", "--disable-build-servers", "-p:RunAnalyzers=false"]
        if subprocess.run([dotnet, "publish", f"src/{project}", *options], cwd=self.root).returncode != 0:
            sys.exit(f"{project} did not build. It needs the .NET 10 SDK and a C toolchain; on Debian, gcc and zlib1g-dev.")
