mod alone;
mod guided;
