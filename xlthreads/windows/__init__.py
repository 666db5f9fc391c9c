"""Entry points for Windows users who do not open a terminal.

- `installer` is what install.cmd runs.
- `send_to` is what "Send to > xlthreads fill" in Explorer runs.
"""
