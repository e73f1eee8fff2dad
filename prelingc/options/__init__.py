"""How an option is declared, and the options that reach readers and writers."""
