"""Water quality: the volume to treat, and what each practice does with it."""
