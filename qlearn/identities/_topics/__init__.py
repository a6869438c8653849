"""The book's claims, one module a topic."""
