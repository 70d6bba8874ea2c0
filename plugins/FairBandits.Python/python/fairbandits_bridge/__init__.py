"""The Python side of the engine's bridge. Components need only the module `fairbandits`."""
