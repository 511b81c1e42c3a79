"""The plots that are edited by dragging: profiles, outlines and strands."""
