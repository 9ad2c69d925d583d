"""The worksheet functions, one module a family. Each is a declaration over the engineering code."""
