"""The bridge to SageMath and its guide. They run in SageMath's own Python, and are skipped without it.

HERMITIAN_SAGE_Q="2 3 4" chooses the curves to check. The default is 2, since SageMath is slow to build codes.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hermitian

TESTS = Path(__file__).parent
needs_sage = pytest.mark.skipif(shutil.which("sage") is None, reason="SageMath is not installed")


def run_sage(folder, *arguments):
    """Runs SageMath where it sees our package, but not the NumPy that lies beside it."""
    (folder / "hermitian").symlink_to(Path(hermitian.__file__).parent)
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    subprocess.run(["sage", *arguments], cwd=folder, env=environment, check=True, timeout=1800)


def test_the_module_imports_without_sagemath():
    script = "import sys; sys.modules['sage'] = None; import hermitian.sage"
    subprocess.run([sys.executable, "-c", script], check=True)


@needs_sage
def test_the_guide_runs(tmp_path):
    guide = (TESTS.parents[2] / "docs/sagemath.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```sage\n(.*?)^```", guide, re.DOTALL | re.MULTILINE)
    assert blocks and all("assert" in block for block in blocks)
    (tmp_path / "guide.sage").write_text("\n".join([*blocks, "open('finished', 'w').close()\n"]))
    run_sage(tmp_path, "guide.sage")
    assert (tmp_path / "finished").exists()


@needs_sage
def test_the_bridge_converts_and_refuses(tmp_path):
    run_sage(tmp_path, "-python", TESTS / "in_sage.py")
