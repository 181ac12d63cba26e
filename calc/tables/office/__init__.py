"""Opens and writes Office packages: the zip and its limits, safe XML, and the parts with their relationships."""
