"""``python -m taishin``."""

import os
import sys

if __name__ == "__main__":
    # Python has put the working directory first, where a user's own ``dynamics`` or ``templates`` would hide ours.
    if sys.path and sys.path[0] == os.getcwd():
        sys.path.append(sys.path.pop(0))
    from taishin.cli.main import main

    main()
