"""Detection of parametric and synchronous roll while it builds up."""
