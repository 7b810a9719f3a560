"""Whole processes with their time and peak memory, and cases as files."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).parents[1] / "examples"
sys.path.insert(0, str(EXAMPLES.parent / "tests"))


class Usage(NamedTuple):
    seconds: float
    processor: float
    megabytes: float
    code: int
    output: str

    def __str__(self):
        return f"{self.seconds:.1f} s ({self.processor:.1f} s of processor), {self.megabytes:.0f} MB"


def measure(command, timeout=3600, **options):
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        capped = ["timeout", str(timeout), *map(str, command)]
        process = subprocess.Popen(capped, stdout=output, stderr=subprocess.DEVNULL, **options)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Usage(
            seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024e-6, process.returncode, output.read()
        )


def write_case(path, name, changes):
    """An example with `changes` by dotted key, as a TOML file."""
    import boltwise

    def text(value):
        if isinstance(value, dict):
            return "{" + ", ".join(f"{key} = {text(entry)}" for key, entry in value.items()) + "}"
        return json.dumps(value)

    tables = boltwise.load(EXAMPLES / f"{name}.toml").changed(changes).source
    path.write_text("".join(f"{key} = {text(value)}\n" for key, value in tables.items()))
    return path


def boltwise_command(*arguments, prelude=None):
    """`prelude` is Python that runs first, in the same process."""
    if prelude:
        return measure([sys.executable, "-c", f"{prelude}\nfrom boltwise.cli import main; main()", *arguments])
    return measure([Path(sys.executable).with_name("boltwise"), *arguments])


def run_case(folder, name, changes, prelude=None):
    """`boltwise run` without the report. Returns its usage and the figures of its analysis."""
    case = write_case(folder / "case.toml", name, changes)
    usage = boltwise_command("run", case, "--out", folder, "--json", "--no-report", prelude=prelude)
    result = json.loads(usage.output)
    if result["incomplete"]:
        sys.exit(f"{name} did not finish: {result['incomplete']}")
    return usage, result["analysis"]


def warm_up(folder):
    """The first run of an installation compiles the kernels; that is not counted."""
    run_case(folder, "thesis", {"analysis.mesh": "coarse"})
