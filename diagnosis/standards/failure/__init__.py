"""What a column or wall does once it has failed in shear. The frame model reads these; Is does not."""
