"""Steel frames: exposed column bases, their rotation, and the distribution of storey strength."""
