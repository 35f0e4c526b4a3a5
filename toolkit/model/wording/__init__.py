"""Everything that danmen says is a message, which is put into English or Japanese only when it is shown."""
