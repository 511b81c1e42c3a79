"""Changes to the spans, and to what lies along them."""
