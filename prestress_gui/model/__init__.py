"""The project: frozen, validated, and holding nothing that is computed."""
