"""The parts of the command line's benchmark."""
