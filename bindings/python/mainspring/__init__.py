"""Mainspring, an asynchronous runtime."""
