"""The JBDPA standard for existing steel-reinforced-concrete buildings, 2009 edition, as far as it is sourced."""
