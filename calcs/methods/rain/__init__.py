"""Which rainfall governs a site, and the storms that are built from it."""
