"""The JBDPA standard for existing reinforced-concrete buildings, 2001 edition."""
