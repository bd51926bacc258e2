"""Required strength, braces, layouts and their search; building + layout -> frame model -> verdict."""
