"""Compares the answers of owl-lsp with those of HermiT."""
