mod checker;
mod model;
mod shortcuts;
mod words;
