"""Internal. What differs between two specs or two sets of results: inputs, answers and checks."""
