"""The public Python interface, which `mechsim` exports."""
