"""What the Python API returns."""

from taishin.study import Study


class Result:
    def __init__(self, study: Study) -> None:
        self.study = study
