"""`p3ap sheet`: a problem sheet and its key."""
