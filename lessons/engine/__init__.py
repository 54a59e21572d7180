"""Reading lessons, narration and questions, for every algorithm alike."""
