"""The compiled part of the frame solver. Everything here works in place on the arrays of `storage`."""
