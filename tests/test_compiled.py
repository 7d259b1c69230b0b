import numba.core.caching
import numpy as np

from onboard.compiled import compiled


def test_a_loop_compiles_where_no_cache_can_be_kept(monkeypatch):
    def double(values):
        values[0] *= 2

    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])
    values = np.ones(1)
    compiled("void(f8[::1])")(double)(values)
    assert values[0] == 2
