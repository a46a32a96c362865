"""The comparison of the OBO profile with ROBOT's report."""
