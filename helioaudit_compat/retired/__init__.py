"""Code that only version 1.0's names need, a module a subject. It may import any package, and none imports it."""
