"""Open channels: their geometry, the routing of flow along them, and their water surface."""
