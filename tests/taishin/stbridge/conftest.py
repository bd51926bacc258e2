import pytest

from tests.taishin.stbridge.models import Model


@pytest.fixture
def model(tmp_path):
    return Model(tmp_path)
