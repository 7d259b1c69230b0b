import pytest

from tests.words.voyage import sail


@pytest.fixture(scope="session")
def snapshots():
    return sail()
