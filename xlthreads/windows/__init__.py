"""Windows without a terminal: what install.cmd runs, and "Send to" in Explorer."""
