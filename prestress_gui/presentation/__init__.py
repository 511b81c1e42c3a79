"""Results as people and programs see them: tables, figures and JSON, shared by the window and the sheets."""
