"""Changes to a draft, which is a project as plain data that may for a while be invalid. No Qt here."""
