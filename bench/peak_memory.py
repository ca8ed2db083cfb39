"""Takes a file and a command. Runs the command, and writes its peak resident bytes to the file.

Linux starts a child's peak at that of its parent, so the benchmark, which holds large arrays, cannot measure it itself.
"""

import os
import sys

_, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
with open(sys.argv[1], "w") as file:
    print(usage.ru_maxrss * 1024, file=file)
sys.exit(os.waitstatus_to_exitcode(status))
