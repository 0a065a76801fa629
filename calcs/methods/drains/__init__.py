"""Storm drains: pipes, structures and their grade line."""
