"""Ponds and other storage: their volume, outlets and routing."""
