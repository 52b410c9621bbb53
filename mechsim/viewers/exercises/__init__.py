"""A teacher's set of exercises: its file, its variants, its worksheet and its SCORM package."""
