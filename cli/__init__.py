"""The `outfall` command."""
