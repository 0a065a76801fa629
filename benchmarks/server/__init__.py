"""The site, measured over HTTP. Each benchmark starts its own server and services."""
