"""What a user calls: worksheet functions, their hosts and the command line."""

import calc  # noqa: F401 (it keeps this package's old modules and names importable)
