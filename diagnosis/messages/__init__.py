"""What every package says to the engineer, in Japanese and English: notices and located errors."""
