"""Run a script in a Python of its own."""

import os
import subprocess
import sys
import textwrap


def python_command(code):
    return [sys.executable, "-c", textwrap.dedent(code)]


def run_python(code, cwd=None, **environment):
    """Its standard output. It must succeed, and write nothing to standard error."""
    done = subprocess.run(
        python_command(code),
        env=os.environ | environment,
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
