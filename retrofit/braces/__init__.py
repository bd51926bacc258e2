"""One steel-framed brace: its section, its joint, and the braced bay as a member of the diagnosis."""
