"""The PDF, set in a process of its own while this one writes the other files.

It is a plain child and no ``multiprocessing`` one, which would run a user's script again on Windows.
"""

import gc
import multiprocessing
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress

from diagnosis.messages.text import Text
from dynamics.cores import cores
from taishin.reports.writers.pdf import Page, finds_weasyprint, has_weasyprint, pdf

Printed = tuple[bytes | None, tuple[Text, ...]]
#: Takes the page, and returns what waits for its PDF.
Printer = Callable[[Page], Callable[[], Printed]]

_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


@contextmanager
def printer() -> Iterator[Printer]:
    """Enter it early: the child loads its libraries meanwhile. Whatever goes wrong with it, the PDF is set here."""
    child = _started()
    if child is None:
        yield lambda page: lambda: pdf(page)
        return
    with ExitStack() as stack:
        stack.enter_context(child)
        pool = stack.enter_context(ThreadPoolExecutor(1))
        stack.callback(child.kill)

        def begin(page: Page) -> Callable[[], Printed]:
            answer = pool.submit(child.communicate, pickle.dumps(page))

            def wait() -> Printed:
                if finds_weasyprint():
                    with suppress(OSError, EOFError, pickle.UnpicklingError):
                        printed: Printed = pickle.loads(answer.result()[0])
                        return printed
                return pdf(page)

            return wait

        yield begin


def _started() -> "subprocess.Popen[bytes] | None":
    """None where there is no core to spare, as in a batch's worker."""
    if cores() < 2 or multiprocessing.parent_process() or not sys.executable:
        return None
    command = [sys.executable, "-c", _CHILD, *(os.path.abspath(path) for path in sys.path)]
    try:
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    except OSError:
        return None


def serve() -> None:
    """The child: a page on standard input, and its PDF on standard output."""
    gc.disable()
    answer, sys.stdout = sys.stdout.buffer, sys.stderr
    if ready := has_weasyprint():
        pdf(Page("<p>0</p>"))  # WeasyPrint loads much only on first use
    page = pickle.load(sys.stdin.buffer)
    if ready:  # else the parent has a browser print it, which it can also stop
        pickle.dump(pdf(page), answer)
    answer.flush()
    os._exit(0)  # freeing a report's boxes one by one takes a while
