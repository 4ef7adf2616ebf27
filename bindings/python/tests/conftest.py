import os
import subprocess
from pathlib import Path

import pytest
from support import ROOT

import mainspring


@pytest.fixture(scope="session")
def native_path(tmp_path_factory: pytest.TempPathFactory) -> str:
    path = str(tmp_path_factory.mktemp("native") / "native.so")
    source = Path(__file__).with_name("native.c")
    compiler = [os.environ.get("CC", "cc"), "-shared", "-fPIC", f"-I{ROOT}/abi/include"]
    subprocess.run([*compiler, source, mainspring.library_path, "-o", path], check=True)
    return path
