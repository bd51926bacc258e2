import pytest


@pytest.fixture
def write(tmp_path):
    def write(text, encoding="utf-8", name="record.dat"):
        (tmp_path / name).write_bytes(text.encode(encoding) if isinstance(text, str) else text)
        return tmp_path / name

    return write
