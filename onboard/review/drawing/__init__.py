"""What all printed sheets share: paper, the layout of a page, and the polar chart's shapes."""
