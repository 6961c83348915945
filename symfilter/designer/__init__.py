"""From a specification to a finished design."""
