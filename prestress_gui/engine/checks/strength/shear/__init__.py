"""Where shear is judged, what carries it, and its checks."""
