"""Running jobs on a Dask cluster. Inputs and results travel with the jobs, so no file system is shared."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from diagnosis.messages.text import InputError, Text
from taishin.version import fingerprint

#: ``map(function, jobs)``, giving results in the jobs' order.
Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]

#: Seconds to wait for the scheduler, and then for its first worker.
_PATIENCE = 20
#: Jobs in flight for each worker thread: enough to keep them busy, few enough to keep memory flat.
_AHEAD = 4


class ClusterError(RuntimeError):
    """The cluster cannot do the work."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


def _run(version: str, function: Callable[[Any], Any], job: Any) -> Any:
    if version != fingerprint():
        raise ClusterError(
            Text(
                f"a worker has taishin {fingerprint()}, and this is {version}; install the same version on all",
                f"ワーカーの taishin は {fingerprint()}、こちらは {version} です。同じ版を導入してください",
            )
        )
    return function(job)


@contextmanager
def cluster_map(address: str | None) -> Iterator[Map | None]:
    """A ``Map`` on the scheduler at ``address``, or None without one. The jobs of a worker that dies are run again."""
    if address is None:
        yield None
        return
    with _connect(address) as client:

        def on_cluster(function: Callable[[Any], Any], jobs: Iterable[Any]) -> Iterator[Any]:
            # A job goes inside a closure, which Dask does not search for keys and futures of its own.
            submitted = (client.submit(_bound(function, job), pure=False) for job in jobs)
            flying = list(islice(submitted, _AHEAD * max(sum(client.nthreads().values()), 1)))
            while flying:
                result = _result(client, flying.pop(0))
                flying += islice(submitted, 1)
                yield result

        yield on_cluster


def _bound(function: Callable[[Any], Any], job: Any) -> Callable[[], Any]:
    version = fingerprint()
    return lambda: _run(version, function, job)


def _result(client: Any, future: Any) -> Any:
    """Waits as long as some worker lives."""
    while True:
        try:
            return future.result(timeout=_PATIENCE)
        except TimeoutError:
            if future.done():
                raise
            _await_worker(client)


def _await_worker(client: Any) -> None:
    try:
        client.wait_for_workers(1, timeout=_PATIENCE)
    except TimeoutError as error:
        raise ClusterError(Text("the cluster has no worker", "クラスタにワーカーがありません")) from error


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError as error:
        raise ClusterError(
            Text(
                'a scheduler needs Dask: install taishin with its extra, as in pip install ".[cluster]"',
                'スケジューラの利用には Dask が必要です。pip install ".[cluster]" で導入してください',
            )
        ) from error
    try:
        return distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
    except ValueError as error:
        raise InputError.of(
            f"{address!r} is not a scheduler's address; wanted one such as tcp://host:8786",
            f"「{address}」はスケジューラのアドレスではありません。tcp://host:8786 の形で指定してください",
        ) from error
    except OSError as error:
        raise ClusterError(
            Text(f"no scheduler answers at {address}", f"{address} のスケジューラに接続できません")
        ) from error
