"""What Python tells the page in `web/`, in its file or from a server: machines, runs and the lesson."""
