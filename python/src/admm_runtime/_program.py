"""Finds Java and the program."""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from .errors import AdmmError

LEAST_JAVA = 17
JAVA_ADVICE = f"admm needs Java {LEAST_JAVA} or newer. Install it, and put it on the PATH or set JAVA_HOME."

# For many short runs. The quick compiler starts at a tenth of the usual counts, so that the first run prepares the
# second. The optimising one waits for ten times its own, or it would keep a core busy with code that hardly runs.
COMPILER_COUNTS = {
    "Tier0InvokeNotifyFreqLog": 3,
    "Tier0BackedgeNotifyFreqLog": 7,
    "Tier3InvocationThreshold": 20,
    "Tier3MinInvocationThreshold": 10,
    "Tier3CompileThreshold": 200,
    "Tier3BackEdgeThreshold": 2_000,
    "Tier4InvocationThreshold": 50_000,
    "Tier4MinInvocationThreshold": 6_000,
    "Tier4CompileThreshold": 150_000,
    "Tier4BackEdgeThreshold": 400_000,
}


def home() -> Path:
    """The program in the wheel, or that of the checkout for an editable install."""
    package = Path(__file__).resolve().parent
    for folder in (package / "program", package / "../../../cli/target/quick/home"):
        if (folder / "lib").is_dir():
            return folder.resolve()
    raise AdmmError("This copy of admm_runtime lacks the program. Install it with pip, or set ADMM_PROGRAM.")


def command() -> list[str]:
    """Starts Java itself, since the program's own launcher needs bash and tunes the JVM for one short run."""
    if program := os.environ.get("ADMM_PROGRAM"):
        return [program]
    java = _java()
    options = ["-XX:+DisplayVMOutputToStderr", "-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:-UsePerfData"]
    given = " ".join(os.environ.get(name, "") for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
    if not re.search(r"-XX:\+Use\w+GC\b", given):
        options.append("-XX:+UseParallelGC")
    options += [f"-XX:{name}={count}" for name, count in COMPILER_COUNTS.items()]
    version = _version(java)
    if version is not None and version < LEAST_JAVA:
        raise AdmmError(f"{java} is Java {version}. {JAVA_ADVICE}")
    if version is not None and version >= 23:
        # Akka and Kryo use sun.misc.Unsafe, and netlib looks for a native ARPACK.
        options += ["--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"]
    options += shlex.split(os.environ.get("JAVA_OPTS", ""))
    return [str(java), *options, "-cp", str(home() / "lib" / "*"), "admm.internal.cli.Main"]


def environment() -> dict[str, str]:
    """In an ASCII locale Java cannot open a file whose name has other letters."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "C")
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else {})}


def _java() -> Path:
    if java_home := os.environ.get("JAVA_HOME"):
        if found := shutil.which("java", path=os.path.join(java_home, "bin")):
            return Path(found)
        raise AdmmError(f"JAVA_HOME is {java_home}, but there is no bin/java in it. {JAVA_ADVICE}")
    # A notebook's kernel often runs without its conda environment on the PATH.
    if found := shutil.which("java") or shutil.which("java", path=os.path.join(sys.prefix, "bin")):
        return Path(found)
    raise AdmmError(f"There is no java on the PATH. {JAVA_ADVICE}")


def _version(java: Path) -> int | None:
    """None for a stand-in, as on macOS or from a version manager."""
    try:
        found = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', (java.resolve().parent.parent / "release").read_text())
    except OSError:
        return None
    return int(found[1]) if found else None


def main() -> None:
    """The `admm` command."""
    # Its cache stays out of the package's folder, where pip would leave it behind.
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "admm"
    os.environ.setdefault("ADMM_CACHE", str(cache))
    os.execvp("bash", ["bash", str(home() / "bin" / "admm"), *sys.argv[1:]])
