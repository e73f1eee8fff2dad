"""The PRELING language: `module` compiles one file alone, and `includes` and `linker` join the files."""
