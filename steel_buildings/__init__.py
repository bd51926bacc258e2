"""Steel buildings: from the workbook to storey-spring, column-base and frame models, and their results."""
