"""Her cargo: how it is stowed and secured, and the acceleration that it feels."""
