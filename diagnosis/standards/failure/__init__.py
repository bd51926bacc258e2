"""How columns and walls come to fail in shear, and what follows. The frame model reads these; Is does not."""
