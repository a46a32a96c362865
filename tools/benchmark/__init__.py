"""Measures owl-lsp beside Konclude."""
