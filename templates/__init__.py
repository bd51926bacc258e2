"""Jinja2 templates, the stylesheet, and Japanese and English wording of the reports."""
