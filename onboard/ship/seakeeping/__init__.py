"""How she responds to waves: linear motions, added resistance, and a fast craft's impacts."""
