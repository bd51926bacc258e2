from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """Third-party data beside the checkout, which may not be committed."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the third-party records and models in ../shared/data are absent")
    return folder
