"""What a layout does to the old frame: axial force in beams and columns, and shear in the joints."""
