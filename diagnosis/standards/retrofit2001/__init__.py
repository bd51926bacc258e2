"""The retrofit guideline (改修設計指針) of 2001: required strength, braces, infill walls and jackets."""
