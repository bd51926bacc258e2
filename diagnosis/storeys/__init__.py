"""From the members to E0, SD, T, Is and the verdict of each storey."""
