"""``python -m taishin``."""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    # Python has put the working directory first, where a user's own ``dynamics`` or ``templates`` would hide ours.
    # Even in last place it would come before an editable install.
    if sys.path and sys.path[0] == os.getcwd() and not os.path.samefile(os.getcwd(), Path(__file__).parents[1]):
        del sys.path[0]
    from taishin.cli.main import main

    main()
