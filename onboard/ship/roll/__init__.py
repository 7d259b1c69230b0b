"""What damps her roll: the hull, the bilge keels and the stabilisers."""
