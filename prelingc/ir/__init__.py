"""The one model that every front end produces and every back end reads."""
