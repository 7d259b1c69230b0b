import importlib
from pathlib import Path

import pytest

TOOLS = Path(__file__).parents[1] / "tools"
MODULES = sorted(f"{path.parent.name}.{path.stem}" for path in TOOLS.glob("benchmarks/[a-z]*.py"))


@pytest.mark.parametrize("name", MODULES)
def test_each_benchmark_still_loads(name):
    """CI runs none of them, so nothing else would notice a name that has gone."""
    assert callable(importlib.import_module(f"tools.{name}").measure)
