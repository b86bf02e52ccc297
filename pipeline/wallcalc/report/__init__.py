"""Results to PDF, through Jinja2 and WeasyPrint. Nothing here calculates."""
