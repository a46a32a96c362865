"""The comparison of the readers with the OWL API."""
