"""The first file that Python runs. Any version can read it, so that an old one gets a clear refusal."""

import os
import struct
import sys

OLDEST = (3, 8)

if __name__ == "__main__":
    if sys.version_info[:2] < OLDEST:
        words = ("error\0flowlab needs Python %d.%d or later, and %s is %s; name another with 'python:' "
                 "in the experiment or with FLOWLAB_PYTHON\0"
                 % (OLDEST + (sys.executable, sys.version.split()[0]))).encode()
        os.write(3, struct.pack("QQ", len(words), 0) + words)
    else:
        import _flowlab_child
        _flowlab_child.main()
